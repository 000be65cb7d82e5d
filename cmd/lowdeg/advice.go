package main

import (
	"regexp"
	"strings"
)

var (
	// The surrounding characters keep the user's own geo.Dim(…) or {Radius: 1} from being taken for an option.
	optionName = regexp.MustCompile(`(^|\s)(?:the option )?(Over|Dim|Seed|Epsilon|Confidence|InArgs|Tolerate|Proven|Radius|Lattice|MaxCalls)\b(?:\(([^()]*)\)|\[([^\]]*)\]|(: [-\d\[]))?`)
	suggestion = regexp.MustCompile(`BeApproxLowDegree\((\d+), ([^)]+)\)`)
	otherNames = strings.NewReplacer("BeApproxLowDegree", "--alpha", "Box has", "--over has", "or use Uniform", "or one for all")
	flagNames  = strings.NewReplacer("inargs", "in-args", "maxcalls", "max-calls")
)

// inFlagTerms rewrites the library's advice, which names options, to name flags.
func inFlagTerms(message string) string {
	message = suggestion.ReplaceAllString(strings.TrimPrefix(message, "lowdeg: "), "--degree $1 --alpha $2")
	message = otherNames.Replace(message)
	return optionName.ReplaceAllStringFunc(message, func(match string) string {
		parts := optionName.FindStringSubmatch(match)
		if parts[5] != "" {
			return match
		}
		return parts[1] + strings.TrimSpace("--"+flagNames.Replace(strings.ToLower(parts[2]))+" "+parts[3]+parts[4])
	})
}
