package runtime

import "unsafe"

// cpuLimit returns how many CPUs' worth of time the process's control group may use, rounded up,
// or 0 if there is no limit. It runs before the heap exists, on the system stack.
func cpuLimit() int {
	var membership [4096]byte
	for lines := readSmallFile(unsafe.StringData("/proc/self/cgroup\x00"), membership[:]); lines != ""; {
		var line string
		line, lines = cut(lines, '\n')
		_, line = cut(line, ':')
		controllers, group := cut(line, ':')
		if controllers == "" {
			if limit := lowestLimit(group, false); limit != 0 {
				return limit
			}
		}
		for controllers != "" {
			var name string
			if name, controllers = cut(controllers, ','); name == "cpu" {
				return lowestLimit(group, true)
			}
		}
	}
	return 0
}

// lowestLimit looks at a group and all its ancestors. In a container only the root may be visible.
func lowestLimit(group string, version1 bool) (lowest int) {
	var buffer [64]byte
	for end := len(group); end >= 0; end-- {
		if end != len(group) && group[end] != '/' {
			continue
		}
		var quota, period int64
		if version1 {
			quota, _ = parseNumber(readGroupFile("/cpu", group[:end], "/cpu.cfs_quota_us", &buffer))
			period, _ = parseNumber(readGroupFile("/cpu", group[:end], "/cpu.cfs_period_us", &buffer))
		} else {
			quotaText, periodText := cut(readGroupFile("", group[:end], "/cpu.max", &buffer), ' ')
			quota, _ = parseNumber(quotaText)
			period, _ = parseNumber(periodText)
		}
		if quota > 0 && period > 0 {
			if limit := int((quota + period - 1) / period); lowest == 0 || limit < lowest {
				lowest = limit
			}
		}
	}
	return lowest
}

func readGroupFile(controller, group, name string, buffer *[64]byte) string {
	var path [4200]byte
	length := 0
	for _, part := range [...]string{"/sys/fs/cgroup", controller, group, name} {
		length += copy(path[length:len(path)-1], part)
	}
	line, _ := cut(readSmallFile(&path[0], buffer[:]), '\n')
	return line
}
