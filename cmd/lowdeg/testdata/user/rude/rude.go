package rude

import (
	"fmt"
	"os"
)

func Exits(x float64) float64  { os.Exit(3); return x }
func Hangs(x float64) float64  { select {} }
func Panics(x float64) float64 { panic("no") }
func Prints(x float64) float64 { fmt.Print("hello"); return x }
func Reads(x float64) float64  { fmt.Scan(&x); return x }

func Chatters(x float64) float64 {
	fmt.Printf("%1000000d", 0)
	go panic("late")
	select {}
}
