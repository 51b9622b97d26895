package counters

import "testing"

func TestBucketsHoldTheirDurations(t *testing.T) {
	for bucket := range HistogramBuckets {
		var h Histogram
		h.Record(LowerBound(bucket))
		h.Record(LowerBound(bucket+1) - 1)
		if h[bucket].Load() != 2 {
			t.Errorf("bucket %d misses one of its ends", bucket)
		}
	}
}
