package compilegen

import (
	"fmt"
	"reflect"
	"regexp"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
)

// delegations returns the methods of a variable whose DFA is too large. Each calls that of package regexp.
func (v *variable) delegations() []jen.Code {
	compiled, holder := v.private("Compiled"), v.private("Lazy")
	decls := v.ownMethods(
		jen.Id("match").Op(":=").Id(compiled).Call().Dot("FindStringSubmatchIndex").Call(jen.Id("s")),
		jen.Id("ok").Op("=").Id("match").Op("!=").Nil())
	spell := func(t reflect.Type) string { return strings.ReplaceAll(t.String(), "uint8", "byte") }
	for _, name := range v.methods {
		method, isOfRegexp := reflect.TypeFor[*regexp.Regexp]().MethodByName(name)
		if !isOfRegexp || name == "String" {
			continue
		}
		var params, args []jen.Code
		for n := 1; n < method.Type.NumIn(); n++ {
			args = append(args, jen.Id(fmt.Sprint("arg", n)))
			params = append(params, jen.Id(fmt.Sprint("arg", n)).Id(spell(method.Type.In(n))))
		}
		decls = append(decls, gofile.Documented(name+" is that of package regexp.",
			v.method(name).Params(params...).Id(spell(method.Type.Out(0))).
				Block(jen.Return(jen.Id(compiled).Call().Dot(name).Call(args...)))))
	}
	pointer, re := jen.Op("*").Qual("regexp", "Regexp"), jen.Id(holder).Dot("re")
	compile := jen.Add(re).Op("=").Qual("regexp", "MustCompile").Call(jen.Id(gofile.RawLiteral(v.Source)))
	return append(decls,
		gofile.Documented(holder+" holds the expression once it has been compiled.",
			jen.Var().Id(holder).Struct(jen.Id("once").Qual("sync", "Once"), jen.Id("re").Add(pointer))),
		gofile.Documented(compiled+" returns the expression, whose DFA is too large to be written as code.",
			jen.Func().Id(compiled).Params().Add(pointer).Block(
				jen.Id(holder).Dot("once").Dot("Do").Call(jen.Func().Params().Block(compile)),
				jen.Return(re))))
}
