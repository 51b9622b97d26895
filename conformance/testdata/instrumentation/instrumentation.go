// This stands in for the packages that tell tests about the race detector and the sanitizers.

package instrumentation

const Enabled = false
