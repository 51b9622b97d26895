package pprof

import (
	"crypto/sha256"
	_ "embed" // for the page
	"encoding/base64"
	"encoding/json"
	"io"
	"slices"
	"strings"
)

var (
	//go:embed page/flame.html
	flameHTML string
	//go:embed page/flame.css
	flameStyle string
	//go:embed page/flame.js
	flameScript string
)

// A callTree is what the page's script draws. Node 0 is the root, and a parent comes before its children.
type callTree struct {
	Title   string      `json:"title"`
	Names   []string    `json:"names"`
	Parents []int       `json:"parents"` // by node
	Labels  []int       `json:"labels"`  // by node, an index in Names
	Types   []treeValue `json:"types"`
	Shown   int         `json:"shown"`
}

type treeValue struct {
	Name string  `json:"name"`
	Unit string  `json:"unit"`
	Own  []int64 `json:"own"` // by node, without its children
}

func (r *report) callTree() *callTree {
	t := &callTree{Title: "Profile", Names: []string{"all"}, Parents: []int{-1}, Labels: []int{0}, Shown: r.index}
	if r.program != "" {
		t.Title = r.programName()
	}
	labels, children, ends := map[string]int{}, map[[2]int]int{}, make([]int, len(r.samples))
	for i, s := range r.samples {
		for _, f := range slices.Backward(slices.Collect(s.frames)) {
			if labels[f.name] == 0 {
				labels[f.name], t.Names = len(t.Names), append(t.Names, f.name)
			}
			edge := [2]int{ends[i], labels[f.name]}
			if children[edge] == 0 {
				children[edge] = len(t.Parents)
				t.Parents, t.Labels = append(t.Parents, edge[0]), append(t.Labels, edge[1])
			}
			ends[i] = children[edge]
		}
	}
	for index, kind := range r.types {
		own := make([]int64, len(t.Parents))
		for i, s := range r.samples {
			own[ends[i]] += s.values[index]
		}
		t.Types = append(t.Types, treeValue{kind.name, kind.unit, own})
	}
	return t
}

// flameGraph writes one page. Names reach it only as JSON, which has no "<", and its policy lets nothing else load or run.
func (r *report) flameGraph() error {
	tree, err := json.Marshal(r.callTree())
	if err != nil {
		return err
	}
	// A browser hashes the text after it has made all line ends alike.
	style, script := strings.ReplaceAll(flameStyle, "\r", ""), strings.ReplaceAll(flameScript, "\r", "")
	policy := "default-src 'none'; img-src data:; style-src " + hashSource(style) + "; script-src " + hashSource(script)
	_, err = io.WriteString(r.out, strings.NewReplacer(
		"POLICY", policy,
		"<!-- style -->", "<style>"+style+"</style>",
		"<!-- script -->", `<script id="tree" type="application/json">`+string(tree)+`</script><script type="module">`+script+"</script>",
	).Replace(flameHTML))
	return err
}

func hashSource(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
