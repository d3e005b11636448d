package promises

import (
	"fmt"
	"go/types"
	"strings"
)

// An api describes what other modules can use of some packages. It leaves out
// what they cannot depend on: the names of parameters, unexported members, and
// where an aliased type is declared.
type api struct {
	module string
	// aliases gives the public name of each type that is declared out of reach.
	aliases   map[*types.TypeName]string
	described map[*types.TypeName]bool
	facts     []string
}

func goAPI(s *sandbox) ([]string, error) {
	packages, err := publicPackages(s.ctx, s.Tree)
	if err != nil || len(packages) == 0 {
		return nil, err
	}
	var exported []types.Object
	for _, p := range packages {
		for _, name := range p.Scope().Names() {
			if object := p.Scope().Lookup(name); object.Exported() {
				exported = append(exported, object)
			}
		}
	}
	a := api{module: moduleOf(packages[0]), aliases: map[*types.TypeName]string{}, described: map[*types.TypeName]bool{}}
	for _, object := range exported {
		_, isType := object.(*types.TypeName)
		if named, ok := types.Unalias(object.Type()).(*types.Named); ok && isType && !isPublic(named.Obj()) && a.aliases[named.Obj()] == "" {
			a.aliases[named.Obj()] = fullName(object)
		}
	}
	for _, object := range exported {
		keyword, _, _ := strings.Cut(types.ObjectString(object, nil), " ")
		a.add("%s %s is %s", keyword, fullName(object), a.spell(object.Type()))
	}
	return a.facts, nil
}

func moduleOf(p *types.Package) string {
	module, _, _ := strings.Cut(p.Path(), "/")
	return module
}

func isPublic(o types.Object) bool {
	return o.Pkg() == nil || o.Exported() && !isInternal(o.Pkg().Path())
}

func fullName(o types.Object) string {
	if o.Pkg() == nil {
		return o.Name()
	}
	return o.Pkg().Path() + "." + o.Name()
}

func (a *api) add(format string, args ...any) {
	a.facts = append(a.facts, fmt.Sprintf(format, args...))
}

// spell writes a type, and describes each of the module's own that it names.
func (a *api) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return a.spellNamed(t)
	case *types.Basic:
		return types.Typ[t.Kind()].Name() // byte is uint8
	case *types.Pointer:
		return "*" + a.spell(t.Elem())
	case *types.Slice:
		return "[]" + a.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), a.spell(t.Elem()))
	case *types.Map:
		return "map[" + a.spell(t.Key()) + "]" + a.spell(t.Elem())
	case *types.Signature:
		parameters := a.spellTuple(t.Params())
		if t.Variadic() {
			parameters += "..."
		}
		return "func(" + parameters + ") (" + a.spellTuple(t.Results()) + ")"
	case *types.Interface:
		// All in one fact, since a new method breaks every outside implementation.
		var methods []string
		for method := range t.Methods() {
			methods = append(methods, method.Name()+" "+a.spell(method.Type()))
		}
		return "interface{" + strings.Join(methods, "; ") + "}"
	default:
		return t.String()
	}
}

func (a *api) spellTuple(tuple *types.Tuple) string {
	var spellings []string
	for v := range tuple.Variables() {
		spellings = append(spellings, a.spell(v.Type()))
	}
	return strings.Join(spellings, ", ")
}

func (a *api) spellNamed(t *types.Named) string {
	object := t.Obj()
	name := a.aliases[object]
	if name == "" {
		name = fullName(object)
	}
	if object.Pkg() != nil && moduleOf(object.Pkg()) == a.module && !a.described[object] {
		a.described[object] = true
		a.describe(name, t.Origin())
	}
	for argument := range t.TypeArgs().Types() {
		name += "[" + a.spell(argument) + "]"
	}
	return name
}

func (a *api) describe(name string, t *types.Named) {
	if types.Comparable(t) {
		a.add("%s is comparable", name)
	}
	if structure, ok := t.Underlying().(*types.Struct); ok {
		a.describeFields(name, structure, map[*types.Struct]bool{})
	} else {
		a.add("%s is defined as %s", name, a.spell(t.Underlying()))
	}
	for prefix, receiver := range map[string]types.Type{"": t, "*": types.NewPointer(t)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				a.add("method (%s%s).%s is %s", prefix, name, method.Obj().Name(), a.spell(method.Type()))
			}
		}
	}
}

// describeFields lists a struct's own fields and the promoted ones.
func (a *api) describeFields(name string, structure *types.Struct, seen map[*types.Struct]bool) {
	seen[structure] = true
	for field := range structure.Fields() {
		if field.Exported() {
			a.add("field %s.%s is %s", name, field.Name(), a.spell(field.Type()))
		}
		inner := field.Type().Underlying()
		if pointer, ok := inner.(*types.Pointer); ok {
			inner = pointer.Elem().Underlying()
		}
		if embedded, ok := inner.(*types.Struct); ok && field.Embedded() && !seen[embedded] {
			a.describeFields(name, embedded, seen)
		}
	}
}
