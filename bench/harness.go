package main

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

//go:embed generate.py peers
var scripts embed.FS

// harness has the programs and the instances of one run.
type harness struct {
	settings settings
	scratch  string
	product  string
	python   string             // for the generator
	drivers  map[*peer][]string // the start of each one's command line; nil if it is missing
}

// newHarness builds the command from the source as it stands.
func newHarness(s settings, scratch string) (*harness, error) {
	h := &harness{
		settings: s, scratch: scratch, product: filepath.Join(scratch, "matroid.exe"), drivers: map[*peer][]string{},
	}
	h.python = h.pythonWith("csv")
	if h.python == "" {
		return nil, errors.New("the generator needs Python 3; on Debian, install python3")
	}
	_, _, err := run("go", "build", "-o", h.product, "example.com/matroidkit/cmd/matroid")
	return h, errors.Join(err, os.CopyFS(scratch, scripts), os.MkdirAll(s.cache, 0o777))
}

func run(name string, args ...string) ([]byte, *os.ProcessState, error) {
	cmd := exec.Command(name, args...)
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w: %s", cmd, err, complaints.String())
	}
	return out, cmd.ProcessState, err
}

// file returns the path of an instance, and writes it if the cache lacks it.
func (h *harness) file(instance string, seed int) (string, error) {
	family, size, isFamily := strings.Cut(instance, ":")
	if !isFamily {
		return filepath.Join(h.settings.data, instance), nil
	}
	path := filepath.Join(h.settings.cache, fmt.Sprintf("%s-%s-%d.csv", family, size, seed))
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	// The rows go straight to disk: a child's peak memory is never less than its parent's.
	file, err := os.Create(path + ".part")
	if err != nil {
		return "", err
	}
	cmd := exec.Command(h.python, filepath.Join(h.scratch, "generate.py"), family, size, strconv.Itoa(seed))
	cmd.Stdout, cmd.Stderr = file, os.Stderr
	if err := errors.Join(cmd.Run(), file.Close()); err != nil {
		return "", err
	}
	return path, os.Rename(file.Name(), path)
}

// workbookOf has the product save a file's rows, under rules that allow them all.
func (h *harness) workbookOf(path string) (string, error) {
	book := filepath.Join(h.scratch, "instance.xlsx")
	_, _, err := run(h.product, "match", path, "--per-left", "0..", "--per-right", "0..", "--save", book)
	return book, err
}
