package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// measurement is one program's answer, and what it took.
type measurement struct {
	size, weight           int64
	solve, read, megabytes float64
	gap                    float64
}

// merge keeps the faster times, and the greater memory and gap.
func (m *measurement) merge(other measurement) {
	m.solve = min(m.solve, other.solve)
	m.read = min(m.read, other.read)
	m.gap = max(m.gap, other.gap)
	m.megabytes = max(m.megabytes, other.megabytes)
}

// compare takes turns between the product and its reference, so that both meet the same load.
func (h *harness) compare(c benchCase, seed int) (ours, theirs measurement, _ error) {
	path, err := h.file(c.instance, seed)
	if err == nil && c.workbook {
		path, err = h.workbookOf(path)
	}
	if err != nil {
		return ours, theirs, err
	}
	for turn := range h.settings.runs {
		own, err := h.runCommand(h.product, c.command, path, turn == 0)
		if err != nil {
			return ours, theirs, err
		}
		other, err := h.runReference(c, seed)
		if err != nil {
			return ours, theirs, err
		}
		sameQuestion := c.against.instance == "" && c.against.command == "" && h.has(c.against.peer)
		if sameQuestion && (own.size != other.size || own.weight != other.weight) {
			return ours, theirs, fmt.Errorf("seed %d: size %d and weight %d, but %s finds %d and %d",
				seed, own.size, own.weight, c.against.name, other.size, other.weight)
		}
		if turn == 0 {
			ours, theirs = own, other
		}
		ours.merge(own)
		theirs.merge(other)
	}
	return ours, theirs, nil
}

// runCommand runs a build of matroid.
func (h *harness) runCommand(binary, command, path string, verify bool) (measurement, error) {
	saved := filepath.Join(h.scratch, "result.json")
	_, state, err := run(binary, append(strings.Fields(command), path, "--format", "json", "-o", saved)...)
	const stopped = 3 // as an exit status; there is then no proof
	if state != nil && state.ExitCode() == stopped {
		err = nil
	} else if err == nil && verify {
		_, _, err = run(binary, "verify", path, saved)
	}
	if err != nil {
		return measurement{}, err
	}
	text, err := os.ReadFile(saved)
	if err != nil {
		return measurement{}, err
	}
	var result struct {
		Size, Weight int64
		Goals        []json.Number
		Status       string
		Gap          *float64
		Stats        struct {
			Solve float64 `json:"solve_seconds"`
			Read  float64 `json:"read_seconds"`
		}
	}
	err = json.Unmarshal(text, &result)
	if len(result.Goals) > 0 { // a peer gives the last
		result.Weight, _ = result.Goals[len(result.Goals)-1].Int64()
	}
	m := measurement{result.Size, result.Weight, result.Stats.Solve, result.Stats.Read, peakMegabytes(state), 0}
	if result.Status == "stopped" {
		m.gap = *cmp.Or(result.Gap, new(math.Inf(1))) // which it lacks if there is no solution yet
	}
	return m, err
}

// runReference returns nothing for a peer that is missing.
func (h *harness) runReference(c benchCase, seed int) (m measurement, _ error) {
	r := c.against
	if !h.has(r.peer) {
		return m, nil
	}
	path, err := h.file(cmp.Or(r.instance, c.instance), cmp.Or(r.seed, seed))
	if err != nil {
		return m, err
	}
	if r.peer == nil {
		return h.runCommand(cmp.Or(r.binary, h.product), cmp.Or(r.command, c.command), path, false)
	}
	line := slices.Concat(h.drivers[r.peer], strings.Fields(r.args))
	line[slices.Index(line, "FILE")] = path
	out, _, err := run(line[0], line[1:]...)
	if err == nil {
		_, err = fmt.Sscan(string(out), &m.size, &m.weight, &m.solve)
	}
	return m, err
}
