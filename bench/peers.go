package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// peer is another solver, behind a driver in peers/ that prints "SIZE WEIGHT SECONDS".
type peer struct {
	name     string
	driver   string // in Python or C++
	packages string // which provide what it needs
	source   string // of the packages, if that is not Debian
	modules  string // that a Python driver imports
	headers  []string
	link     []string
}

var (
	scipy = &peer{name: "SciPy", driver: "scipy_peer.py", packages: "python3-scipy", modules: "scipy"}
	sage  = &peer{name: "SageMath", driver: "sage_peer.py", packages: "sagemath", modules: "sage.all"}
	highs = &peer{
		name: "HiGHS", driver: "highs_peer.py", packages: "scipy networkx", source: "conda-forge", modules: "scipy, networkx",
	}
	lemon = &peer{
		name: "LEMON", driver: "lemon_peer.cc", packages: "g++ liblemon-dev",
		headers: []string{"lemon/smart_graph.h"}, link: []string{"-llemon"},
	}
	lemonFlow = &peer{
		name: "LEMON", driver: "flow_peer.cc", packages: lemon.packages, headers: lemon.headers, link: lemon.link,
	}
	orTools = &peer{
		name: "OR-Tools", driver: "ortools_peer.py", packages: "ortools-python", source: "conda-forge", modules: "ortools",
	}
	igraph, btf = matchingPeer("igraph"), matchingPeer("BTF")
)

// matchingPeer returns one of the two peers that share a driver, and so need each other's library.
func matchingPeer(name string) *peer {
	return &peer{
		name: name, driver: "matching_peer.cc", packages: "g++ libigraph-dev libsuitesparse-dev",
		headers: []string{"igraph/igraph.h", "suitesparse/btf.h"}, link: []string{"-ligraph", "-lbtf"},
	}
}

// with returns the peer on a case's own instance.
func (p *peer) with(args string) reference { return reference{name: p.name, peer: p, args: args} }

// has reports whether a prepared peer can run. A reference that needs no peer always can.
func (h *harness) has(p *peer) bool { return p == nil || h.drivers[p] != nil }

// prepare finds or builds a peer, once. A missing library gets a note; a build that fails with the
// library in place is an error.
func (h *harness) prepare(p *peer, notes io.Writer) (err error) {
	if _, known := h.drivers[p]; known || p == nil {
		return nil
	}
	source := filepath.Join(h.scratch, "peers", p.driver)
	h.drivers[p] = nil
	if filepath.Ext(source) == ".cc" {
		h.drivers[p], err = buildDriver(p, source)
	} else if python := h.pythonWith(p.modules); python != "" {
		h.drivers[p] = []string{python, source}
	}
	if err == nil && !h.has(p) {
		_, err = fmt.Fprintf(notes, "bench: %s is left out; install %s from %s\n",
			p.name, p.packages, cmp.Or(p.source, "Debian"))
	}
	return err
}

// pythonWith returns a Python that can import the modules, or nothing. Debian's packages serve its
// own Python, which need not be the first on the PATH.
func (h *harness) pythonWith(modules string) string {
	candidates := []string{"python3", "/usr/bin/python3"}
	if h.settings.python != "" {
		candidates = []string{h.settings.python}
	}
	for _, python := range candidates {
		if _, _, err := run(python, "-c", "import "+modules); err == nil {
			return python
		}
	}
	return ""
}

// buildDriver returns the command line of a C++ driver, or nil without a compiler or its headers.
func buildDriver(p *peer, source string) ([]string, error) {
	if !hasHeaders(p.headers) {
		return nil, nil
	}
	binary := strings.TrimSuffix(source, ".cc")
	_, _, err := run("g++", slices.Concat([]string{"-O3", "-std=c++17", "-o", binary, source}, p.link)...)
	return []string{binary}, err
}

func hasHeaders(headers []string) bool {
	args := []string{"-x", "c++", "-M", os.DevNull}
	for _, header := range headers {
		args = append(args, "-include", header)
	}
	_, _, err := run("g++", args...)
	return err == nil
}
