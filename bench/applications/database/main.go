// Database runs the SQL statements of a file, separated by empty lines, in an SQLite database in memory, and prints
// the rows that they return.
package main

import (
	"bufio"
	"database/sql"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	_ "modernc.org/sqlite"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: database FILE")
	}
	script, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	db, err := sql.Open("sqlite", ":memory:")
	if err != nil {
		log.Fatal(err)
	}
	db.SetMaxOpenConns(1) // each connection would have a database of its own
	out := bufio.NewWriter(os.Stdout)
	for statement := range strings.SplitSeq(string(script), "\n\n") {
		if err := printRows(out, db, statement); err != nil {
			log.Fatalf("%s: %v", statement, err)
		}
	}
	if err := out.Flush(); err != nil {
		log.Fatal(err)
	}
}

func printRows(out io.Writer, db *sql.DB, statement string) error {
	rows, err := db.Query(statement)
	if err != nil {
		return err
	}
	defer rows.Close()
	columns, err := rows.Columns()
	if err != nil {
		return err
	}
	values, places := make([]any, len(columns)), make([]any, len(columns))
	for i := range values {
		places[i] = &values[i]
	}
	for rows.Next() {
		if err := rows.Scan(places...); err != nil {
			return err
		}
		fmt.Fprintln(out, values...)
	}
	return rows.Err()
}
