package table

import "strings"

// dotStatement is a chain of operands with attributes, or without operands, the defaults for edges.
type dotStatement struct {
	line       int
	operands   []dotOperand
	attributes [][2]string
}

// dotOperand is a list of nodes, or else a subgraph.
type dotOperand struct {
	nodes []string
	name  string // if the subgraph has one
	body  []dotStatement
}

// dotFile is a parsed graph.
type dotFile struct {
	isStrict, isDirected bool
	body                 []dotStatement
}

type dotParser struct {
	scanner *dotScanner
	link    string // -> or --
	depth   int
}

func parseDOT(t *Table, text []byte) (dotFile, error) {
	p := &dotParser{scanner: newDOTScanner(t, text), link: "--"}
	s := p.scanner
	file := dotFile{isStrict: p.accept("strict"), isDirected: p.accept("digraph")}
	if file.isDirected {
		p.link = "->"
	} else {
		p.expect("graph")
	}
	if s.token.isName {
		p.name()
	}
	file.body = p.body()
	p.accept(";")
	if s.token.is("strict") || s.token.is("graph") || s.token.is("digraph") {
		return file, t.errorOn(s.token.line, "a second graph starts here, and the file must hold one")
	}
	if !s.token.is("") {
		p.unexpected("the end of the file")
	}
	return file, s.err
}

func (p *dotParser) accept(text string) bool {
	found := p.scanner.token.is(text)
	if found {
		p.scanner.next()
	}
	return found
}

func (p *dotParser) expect(text string) {
	if !p.accept(text) {
		p.unexpected(text)
	}
}

func (p *dotParser) unexpected(wanted string) {
	switch s := p.scanner; {
	case s.token.is(""):
		s.fail("it ends where it needs %s", wanted)
	case s.token.is("--") || s.token.is("->"):
		s.fail("%s stands where it needs %s; a graph has -- between its nodes, and a digraph ->", s.token.text, wanted)
	default:
		s.fail("%.40q stands where it needs %s; a name that is a keyword or holds other marks goes in quotes",
			s.token.text, wanted)
	}
}

// name reads one, which may be several strings joined by +.
func (p *dotParser) name() string {
	s := p.scanner
	if !s.token.isName {
		p.unexpected("a name")
	}
	first := s.next()
	parts := []string{first.text}
	for first.isQuoted && p.accept("+") {
		if !s.token.isQuoted {
			p.unexpected("a string in quotes")
		}
		parts = append(parts, s.next().text)
	}
	return strings.Join(parts, "")
}

// body reads statements within braces.
func (p *dotParser) body() (statements []dotStatement) {
	s := p.scanner
	p.depth++
	if p.depth > maxDOTDepth {
		s.fail("its subgraphs nest deeper than the limit of %d", maxDOTDepth)
	}
	p.expect("{")
	for !s.token.is("}") && !s.token.is("") {
		switch line := s.token.line; {
		case p.accept(";"):
		case p.accept("graph"), p.accept("node"):
			p.defaults()
		case p.accept("edge"):
			statements = append(statements, dotStatement{line: line, attributes: p.defaults()})
		default:
			if operands := p.chain(); operands != nil {
				statements = append(statements, dotStatement{line, operands, p.attributes()})
			}
		}
	}
	p.expect("}")
	p.depth--
	return statements
}

// chain reads a -> b -> c. It returns nil for name = value, which sets an attribute of the graph.
func (p *dotParser) chain() []dotOperand {
	operands := []dotOperand{p.operand()}
	if len(operands[0].nodes) == 1 && p.accept("=") {
		p.name()
		return nil
	}
	for p.accept(p.link) {
		operands = append(operands, p.operand())
	}
	return operands
}

func (p *dotParser) operand() (o dotOperand) {
	if p.accept("subgraph") || p.scanner.token.is("{") {
		if p.scanner.token.isName {
			o.name = p.name()
		}
		o.body = p.body()
		return o
	}
	for more := true; more; more = p.accept(",") {
		o.nodes = append(o.nodes, p.name())
		for p.accept(":") { // a port only says where on the node an edge is drawn
			p.name()
		}
	}
	return o
}

func (p *dotParser) defaults() [][2]string {
	if !p.scanner.token.is("[") {
		p.unexpected("[")
	}
	return p.attributes()
}

func (p *dotParser) attributes() (pairs [][2]string) {
	for p.accept("[") {
		for p.scanner.token.isName {
			key := p.name()
			p.expect("=")
			pairs = append(pairs, [2]string{Clean(key), Clean(p.name())})
			if !p.accept(",") {
				p.accept(";")
			}
		}
		p.expect("]")
	}
	return pairs
}
