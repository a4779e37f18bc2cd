package report

import (
	"encoding/json"

	"example.com/matroidkit/cmd/matroid/internal/result"
)

var jsonFormat = Format{Name: "json", Extension: "json", Write: writeJSON}

func writeJSON(out Output, a *result.Answer) (note string, err error) {
	saved := a.Result
	saved.Input = result.FingerprintOf(a.Input.Table) // only this format pays for hashing every cell
	return "", json.NewEncoder(out).Encode(&saved)
}
