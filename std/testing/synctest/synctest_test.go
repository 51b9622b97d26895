package synctest_test

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestClockWaitsForEveryone(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start, ticks := time.Now(), 0
		go func() {
			for ticker := time.NewTicker(time.Hour); ; ticks++ {
				select {
				case <-ticker.C:
				case <-t.Context().Done():
					return
				}
			}
		}()
		time.Sleep(24 * time.Hour)
		synctest.Wait()
		if start.UTC().Year() != 2000 || time.Since(start) != 24*time.Hour || ticks != 24 {
			t.Errorf("from %v to %v there were %d ticks", start, time.Now(), ticks)
		}
	})
}

// The function would be named TestSomething, and run by "tsgo test".
func ExampleTest() {
	_ = func(t *testing.T) {
		synctest.Test(t, func(t *testing.T) {
			expired := false
			time.AfterFunc(time.Minute, func() { expired = true })
			time.Sleep(time.Minute) // takes no real time
			synctest.Wait()
			if !expired {
				t.Error("the timer did not fire")
			}
		})
	}
}
