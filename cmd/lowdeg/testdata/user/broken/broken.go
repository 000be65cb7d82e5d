package broken

func F(x float64) float64 { return missing }
