package function

import (
	"fmt"
	"go/token"
	"path"
	"reflect"
	"runtime"
	"strings"
	"sync"

	"github.com/lowdeg/go-lowdeg/internal/layout"
)

// deepestTest is how many calls may lie between a test and this package. rapid and Gomega put about twenty there.
const deepestTest = 48

// compiled is the Declaration of a function in this process. Most runs pass and never ask for what is costly to find.
type compiled struct {
	code
	params func() []string
	// home also reports whether it is a guess.
	home func() (importPath string, guessed bool)
}

func newCompiled(v reflect.Value) *compiled {
	c := &compiled{code: codeOf(v)}
	stack := make([]uintptr, deepestTest)
	stack = stack[:runtime.Callers(0, stack)]
	c.params = sync.OnceValue(func() []string { return paramsInSource(c.file, c.line, v.Type().NumIn()) })
	c.home = sync.OnceValues(func() (string, bool) { return c.findHome(stack) })
	return c
}

// code is what the runtime knows about a function.
type code struct {
	symbol
	typ  reflect.Type
	file string
	line int
}

func codeOf(v reflect.Value) code {
	fn := runtime.FuncForPC(v.Pointer())
	c := code{symbol: parseSymbol(fn.Name()), typ: v.Type()}
	if !c.isMadeByReflection() {
		c.file, c.line = fn.FileLine(fn.Entry())
	}
	return c
}

// FuncName is the name of a declared function, such as r3.Cross. It is empty for a function literal.
func FuncName(f any) string {
	if remote, ok := f.(Remote); ok {
		return remote.Name()
	}
	v := reflect.ValueOf(f)
	if v.Kind() != reflect.Func || v.IsNil() {
		return ""
	}
	return codeOf(v).fullName()
}

// fullName has the package only where another package could use it.
func (c code) fullName() string {
	if c.name == "" || c.isPrivate() {
		return c.declared()
	}
	pkg := c.pkg()
	if !pkg.IsImportable() {
		return c.declared()
	}
	return pkg.Name + "." + c.declared()
}

// pkg looks for the name of the function's package, since the runtime has only its path.
func (c code) pkg() layout.Package {
	if name := packageInSource(c.file); name != "" {
		return layout.Package{Path: c.importPath, Name: name}
	}
	signature := layout.SignatureOf(c.typ)
	for _, t := range append(signature.In, signature.Out...) {
		if t.Kind() == reflect.Pointer {
			t = t.Elem()
		}
		if pkg, _ := t.Declared(); pkg.Path == c.importPath {
			return pkg
		}
	}
	return layout.GuessPackage(c.importPath)
}

func (c *compiled) Signature() layout.Signature { return layout.SignatureOf(c.typ) }
func (c *compiled) Params() []string            { return c.params() }

func (c *compiled) Home() string {
	home, _ := c.home()
	return home
}

func (c *compiled) Owns(importPath string) bool {
	home, guessed := c.home()
	return importPath == home || guessed && importPath+"_test" == home
}

func (c *compiled) Name() string {
	switch {
	case c.name != "":
		return c.fullName()
	case c.isMadeByReflection():
		return "the " + c.typ.String()
	}
	return fmt.Sprintf("the func at %s:%d", path.Base(c.file), c.line)
}

// findHome takes the package of the nearest test or command on the stack. A shared spec and a fuzz target run without
// one, and then the function itself shows where its test is likely to be.
func (c *compiled) findHome(stack []uintptr) (home string, guessed bool) {
	frames := runtime.CallersFrames(stack)
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if importPath := parseSymbol(frame.Function).importPath; isTestOrCommand(importPath, frame.File) {
			return importPath, false
		}
	}
	if c.isPrivate() || isTestOrCommand(c.importPath, c.file) {
		return c.importPath, false
	}
	return strings.TrimSuffix(c.importPath, "_test") + "_test", true
}

func isTestOrCommand(importPath, file string) bool {
	return importPath == "main" || strings.HasSuffix(file, "_test.go")
}

func (c *compiled) Callee(scope *layout.Scope) string {
	// The runtime does not keep the type arguments of a function, and constants would have others inferred.
	isInstance := c.generic && c.receiver == ""
	if c.name == "" || c.methodValue || isInstance {
		return ""
	}
	pkg := c.pkg()
	if c.receiver == "" {
		if !scope.Reaches(pkg, c.name) {
			return ""
		}
		return scope.Qualify(pkg, c.name)
	}
	if !token.IsExported(c.name) && !scope.Reaches(pkg, c.name) {
		return ""
	}
	// The first argument is the receiver, and its type has the type arguments that the symbol lacks.
	receiver := c.Signature().In[0]
	if receiver.Kind() == reflect.Pointer {
		return "(" + scope.TypeName(receiver) + ")." + c.name
	}
	return scope.TypeName(receiver) + "." + c.name
}
