package main

import (
	"encoding/json"
	"net/url"
	"os"
	"path/filepath"
	"slices"
)

func (u unit) resultFile() string { return filepath.Join(*resume, url.PathEscape(u.name)+".json") }

// remember stores a unit's results for -resume.
func (u unit) remember(results []result) {
	if *resume == "" {
		return
	}
	rows := [][3]string{}
	for _, r := range results {
		rows = append(rows, [3]string{r.group, r.name, r.failure})
	}
	writeFile(u.resultFile(), string(must(json.Marshal(rows))))
}

// recall returns the stored results, and whether they make running the unit unnecessary.
func (u unit) recall(known causes) (results []result, settled bool) {
	var rows [][3]string
	data, err := os.ReadFile(u.resultFile())
	if *resume == "" || err != nil || json.Unmarshal(data, &rows) != nil {
		return nil, false
	}
	for _, row := range rows {
		results = append(results, result{row[0], row[1], row[2]})
	}
	return results, !slices.ContainsFunc(failed(results), func(r result) bool { return known.of(r) == "" })
}
