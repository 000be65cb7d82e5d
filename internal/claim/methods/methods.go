// Package methods gives each claim its Method.
//
// Go compiles a generic type again, with all that its methods call, in every package that names an instance of it. For the engine that takes
// ten seconds. So a claim does not make the two instances of its own Method, and they are all made where Of is called.
package methods

import (
	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/claim/accurate"
	"github.com/lowdeg/go-lowdeg/internal/claim/adjoint"
	"github.com/lowdeg/go-lowdeg/internal/claim/agreement"
	"github.com/lowdeg/go-lowdeg/internal/claim/derivative"
	"github.com/lowdeg/go-lowdeg/internal/claim/exactrule"
	"github.com/lowdeg/go-lowdeg/internal/claim/inverse"
	"github.com/lowdeg/go-lowdeg/internal/claim/piecewise"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Of takes a subject that the claim has a plan for.
func Of[N number.Number](c claim.Claim, s *claim.Subject) claim.Method[N] {
	switch c := c.(type) {
	case claim.Qualified:
		return Of[N](c.Unqualified(), s)
	case accurate.Claim:
		return accurate.NewAccuracy[N](c)
	case accurate.Stable:
		return accurate.NewStability[N]()
	case adjoint.Claim:
		return adjoint.NewMethod[N]()
	case agreement.Claim, inverse.Claim:
		return agreement.NewMethod[N](s)
	case derivative.Claim:
		return derivative.NewMethod().(claim.Method[N])
	case exactrule.Claim:
		return exactrule.NewMethod[N](c, s)
	case piecewise.Claim:
		return piecewise.NewMethod[N](c, s)
	}
	return claim.Usual[N]{}
}
