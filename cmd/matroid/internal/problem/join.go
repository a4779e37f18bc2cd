package problem

import (
	"fmt"
	"slices"
	"strings"

	"example.com/matroidkit/cmd/matroid/internal/result"
	"example.com/matroidkit/cmd/matroid/internal/rule"
	"example.com/matroidkit/cmd/matroid/internal/table"
	"example.com/matroidkit/internal/lists"
)

// Opener reads a further file.
type Opener func(path string, options table.Options) (*table.Table, error)

// join is one --join.
type join struct{ column, path string }

func parseJoin(text string) (join, error) {
	column, path, _ := strings.Cut(text, "=")
	if strings.TrimSpace(column) == "" || path == "" {
		return join{}, fmt.Errorf("--join is COL=FILE or A+B=FILE, not %q", text)
	}
	return join{column, path}, nil
}

// Join adds the columns of each --join to the table.
func Join(command Command, q *result.Question, t *table.Table, open Opener) error {
	joins, _ := lists.TryMap(q.Joins, parseJoin)
	for _, j := range joins {
		key, err := t.Key(j.column)
		if err != nil {
			return fmt.Errorf("--join: %w", err)
		}
		other, err := open(j.path, table.Options{Main: t, Wanted: columns(command, q)})
		if err != nil {
			return err
		}
		if err := t.Join(key, other); err != nil {
			return err
		}
	}
	return nil
}

// Rejoin has a saved question look its columns up in other files. Each takes the place of one on the same column.
func Rejoin(q *result.Question, texts []string) error {
	saved, _ := lists.TryMap(q.Joins, parseJoin)
	others, err := lists.TryMap(texts, parseJoin)
	for i, other := range others {
		at := slices.IndexFunc(saved, func(j join) bool { return strings.EqualFold(j.column, other.column) })
		if at < 0 {
			return fmt.Errorf("--join %s: the result's question has no such join on %s", texts[i], other.column)
		}
		q.Joins[at], saved[at].column = saved[at].column+"="+other.path, ""
	}
	return err
}

// Files lists the further files that a checked question reads.
func Files(q *result.Question) (paths []string) {
	joins, _ := lists.TryMap(q.Joins, parseJoin)
	for _, j := range joins {
		paths = append(paths, j.path)
	}
	rules, _ := lists.TryMap(q.Rules, rule.Parse)
	paths = append(paths, slices.Concat(lists.Map(rules, rule.Rule.Files)...)...)
	goals, _ := goalsOf(q)
	for _, g := range goals {
		if g.Kind == rule.Keep {
			paths = append(paths, g.Argument)
		}
	}
	return paths
}
