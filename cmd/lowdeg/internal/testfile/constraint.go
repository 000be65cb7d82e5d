package testfile

import (
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"io"
	"path/filepath"
	"slices"
	"strings"
)

// constraintOf is all that decides whether a file is built: its //go:build line, its name, and an import of C. It is nil
// if the file always is.
func constraintOf(name string) (all constraint.Expr) {
	require := func(e constraint.Expr) {
		switch {
		case all == nil:
			all = e
		case all.String() != e.String():
			all = &constraint.AndExpr{X: all, Y: e}
		}
	}
	file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly|parser.ParseComments)
	if err != nil {
		return nil
	}
	for _, line := range buildLines(file) {
		if e, err := constraint.Parse(line); err == nil {
			require(e)
		}
	}
	for _, tag := range platformIn(filepath.Base(name)) {
		require(&constraint.TagExpr{Tag: tag})
	}
	if slices.ContainsFunc(file.Imports, func(i *ast.ImportSpec) bool { return i.Path.Value == `"C"` }) {
		require(&constraint.TagExpr{Tag: "cgo"})
	}
	return all
}

// buildLines has the //go:build line or, if there is none, the older +build lines.
func buildLines(file *ast.File) (lines []string) {
	for _, group := range file.Comments {
		for _, comment := range group.List {
			switch {
			case comment.Pos() > file.Package:
			case constraint.IsGoBuild(comment.Text):
				return []string{comment.Text}
			case constraint.IsPlusBuild(comment.Text):
				lines = append(lines, comment.Text)
			}
		}
	}
	return lines
}

// platformIn gives the system and the architecture that a name such as f_linux_arm64.go ends with. go/build keeps its lists
// of them private, so it is asked whether the file is left out where neither is known, and again where the last one is.
func platformIn(name string) (tags []string) {
	stem, _, _ := strings.Cut(name, ".")
	words := strings.Split(strings.TrimSuffix(stem, "_test"), "_")
	nowhere := build.Context{GOOS: "none", GOARCH: "none", Compiler: "gc",
		OpenFile: func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader("package p")), nil }}
	for _, word := range slices.Backward(words[max(len(words)-2, 0):]) {
		if built, _ := nowhere.MatchFile("", name); built {
			break
		}
		tags = slices.Insert(tags, 0, word)
		nowhere.BuildTags = tags
	}
	return tags
}
