//go:build !cgo

package store

const driverName = ""

func classify(err error) error { return err }
