package table

import (
	"bytes"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"example.com/matroidkit/internal/lists"
)

// The parser holds a tree many times the size of the text, and subgraphs multiply edges.
const (
	maxDOTBytes = 64 << 20
	maxDOTEdges = 2_000_000
	maxDOTCells = 20_000_000
	maxDOTDepth = 1000
)

var errDOTSize = fmt.Errorf(
	"it is beyond the limits for DOT, of %d bytes, %d edges, %d edge attributes or %d cells; use CSV",
	maxDOTBytes, maxDOTEdges, maxAttributes, maxDOTCells)

var (
	// plainlyDOT matches comments, then the keywords, any name and more comments, up to the first brace.
	plainlyDOT = regexp.MustCompile(`(?is)^(\s|(#|//)[^\n]*\n|/\*.*?\*/)*` +
		`(strict\s+)?(di)?graph(\s+("[^"]*"|[^\s{,;]+))?(\s|//[^\n]*\n|/\*.*?\*/)*\{`)
	bareDOTEdges = regexp.MustCompile(`^("[^"]*"|[\pL\w.]+)(\s*-[->]\s*("[^"]*"|[\pL\w.]+))+\s*(\[.*\])?\s*;?$`)
)

// startsLikeDOT is true of text whose first word is a graph's keyword, unless that names a column.
func startsLikeDOT(text []byte) bool {
	s := newDOTScanner(&Table{}, text)
	if s.token.is("strict") {
		s.next()
	}
	keyword := s.next()
	if !keyword.is("graph") && !keyword.is("digraph") || s.token.is(",") || s.token.is(";") {
		return false
	}
	soon := s.rest[:min(len(s.rest), 1<<16)]
	return s.token.is("{") || bytes.Contains(soon, []byte("{")) || bytes.Contains(soon, []byte("->")) ||
		bytes.Contains(soon, []byte(" -- "))
}

// dotGraph gathers the edges of a DOT graph, with the defaults in force where each is declared.
type dotGraph struct {
	table   *Table
	columns attributeColumns
	links   []dotLink
	names   map[string]string // each node's cell, by its name in the file
	taken   map[string]bool   // the cells
	members int               // of all subgraphs together
}

// dotLink stands for an edge from each of some nodes to each of others.
type dotLink struct {
	statement    *dotStatement
	tails, heads []string
	attributes   attributes
}

// dotScope is a subgraph. Naming it again adds to it.
type dotScope struct {
	parent   *dotScope
	defaults attributes // its own
	members  []string
	has      map[string]bool
	named    map[string]*dotScope
}

func newDOTScope(parent *dotScope) *dotScope {
	return &dotScope{parent: parent, has: map[string]bool{}, named: map[string]*dotScope{}}
}

func (t *Table) readDOT(text []byte) error {
	if len(text) > maxDOTBytes {
		return t.errorf("%w", errDOTSize)
	}
	file, err := parseDOT(t, text)
	if err != nil {
		return err
	}
	g := &dotGraph{table: t, names: map[string]string{}, taken: map[string]bool{}}
	g.walk(file.body, newDOTScope(nil), nil)
	if !g.fits() {
		return t.errorf("%w", errDOTSize)
	}
	if !file.isDirected {
		t.edges = edgesOnce
	}
	t.Declared.Vertices = len(g.taken)
	return t.addAttributedEdges(g.edges(file), g.columns.names)
}

func (g *dotGraph) isOverfull() bool {
	return len(g.links) > maxDOTEdges || len(g.columns.names) > maxAttributes || g.members > maxDOTCells
}

func (g *dotGraph) fits() bool {
	var edges int64
	for _, link := range g.links {
		edges += int64(len(link.tails)) * int64(len(link.heads))
	}
	return !g.isOverfull() && edges <= maxDOTEdges && edges*int64(len(g.columns.names)) <= maxDOTCells
}

func (g *dotGraph) walk(statements []dotStatement, scope *dotScope, defaults attributes) {
	for i := 0; i < len(statements) && !g.isOverfull(); i++ {
		if s := &statements[i]; s.operands == nil {
			defaults, scope.defaults = g.columns.with(defaults, s.attributes), g.columns.with(scope.defaults, s.attributes)
		} else {
			g.chain(s, scope, defaults)
		}
	}
}

// chain reads a -> b -> c. A subgraph in it stands for all the nodes that it has when the chain ends.
func (g *dotGraph) chain(s *dotStatement, scope *dotScope, defaults attributes) {
	nodes := []*[]string{g.operand(s.operands[0], scope, defaults)}
	if len(s.operands) == 1 {
		return
	}
	own := g.columns.with(defaults, s.attributes)
	var places []int
	for _, operand := range s.operands[1:] {
		nodes = append(nodes, g.operand(operand, scope, defaults))
		places = append(places, len(g.links))
		g.links = append(g.links, dotLink{statement: s, attributes: own})
	}
	for i, place := range places {
		g.links[place].tails, g.links[place].heads = *nodes[i], *nodes[i+1]
	}
}

func (g *dotGraph) operand(o dotOperand, scope *dotScope, defaults attributes) (nodes *[]string) {
	if o.nodes != nil {
		return new(lists.Map(o.nodes, func(name string) string { return g.node(name, scope) }))
	}
	inner := scope.named[o.name]
	if inner == nil || !g.table.Revises(Reading2, "a subgraph that is named again starts empty") {
		inner = newDOTScope(scope)
	}
	if o.name != "" {
		scope.named[o.name] = inner
	}
	if len(inner.defaults) > 0 {
		inherited := defaults
		defaults = attributes{}
		maps.Copy(defaults, inherited)
		maps.Copy(defaults, inner.defaults)
	}
	g.walk(o.body, inner, defaults)
	return &inner.members
}

// node adds a node to a subgraph and to those around it, and returns its cell.
func (g *dotGraph) node(name string, scope *dotScope) string {
	name = norm.NFC.String(name)
	cell, known := g.names[name]
	if !known {
		cell = Clean(name)
		// Cells are trimmed and never empty. Quotes keep apart the names that Graphviz does.
		if (cell == "" || g.taken[cell]) && g.table.Revises(Reading2, "names that differ only in padding are one") {
			cell = strconv.Quote(name)
			for g.taken[cell] {
				cell += "'"
			}
		}
		g.names[name], g.taken[cell] = cell, true
	}
	for ; scope.parent != nil && !scope.has[cell] && !g.isOverfull(); scope = scope.parent {
		scope.has[cell], scope.members = true, append(scope.members, cell)
		g.members++
	}
	return cell
}

// edges spells out the links. Stating an edge again only adds to its attributes: in a strict graph
// always, and in any other if both have the same key.
func (g *dotGraph) edges(file dotFile) (edges []attributedEdge) {
	earlier := map[[3]string]int{}
	for _, link := range g.links {
		stated, key := link.statement.attributes, ""
		at := slices.IndexFunc(stated, func(pair [2]string) bool { return pair[0] == "key" })
		if at >= 0 && !file.isStrict {
			key = stated[at][1]
		}
		for _, tail := range link.tails {
			for _, head := range link.heads {
				id := [3]string{tail, head, key}
				if !file.isDirected {
					slices.Sort(id[:2])
				}
				first, isKnown := earlier[id]
				if isKnown && (file.isStrict || at >= 0 && g.table.Revises(Reading2, "edges with the same key are several")) {
					edges[first].attributes = g.columns.with(edges[first].attributes, stated)
					continue
				}
				if file.isStrict || at >= 0 {
					earlier[id] = len(edges)
				}
				edges = append(edges, attributedEdge{link.statement.line, [2]string{tail, head}, link.attributes})
			}
		}
	}
	return edges
}
