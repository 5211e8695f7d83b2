import { jest } from "@jest/globals";
import { expectSailsError } from "@sails/tooling/testing";
import { checkAborted, createAbortFlag, deadline } from "../src";
import { lazyEngine } from "../src/engine/lazy";
import { grantedLimits } from "../src/node/limits";

const MACHINE = { cores: 64, memory: 2 ** 40 };
const granted = (files, settings = {}) =>
  grantedLimits(MACHINE, { read: (path) => files[path], setting: (name) => settings[name] });

// The files follow the kernel's cgroup-v2.rst, sched-bwc.rst and proc(5).
test("version 2 takes the least of a group and its ancestors", () => {
  expect(
    granted({
      "/proc/self/cgroup": "0::/pods/a\n",
      "/proc/self/mountinfo":
        "30 24 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw\n",
      "/sys/fs/cgroup/pods/cpu.max": "250000 100000\n",
      "/sys/fs/cgroup/pods/memory.max": "max\n",
      "/sys/fs/cgroup/pods/a/cpu.max": "max 100000\n",
      "/sys/fs/cgroup/pods/a/memory.max": "4000000000\n",
    }),
  ).toEqual({ cores: 3, memory: 4e9 });
});

test.each([
  ["50000", 1],
  ["-1", 64],
])("version 1, mounted at a container's own group, with a quota of %s", (quota, cores) => {
  expect(
    granted({
      "/proc/self/cgroup": "5:cpuset:/\n4:memory:/docker/a\n3:cpu,cpuacct:/docker/a\n",
      "/proc/self/mountinfo":
        "1 0 0:1 /docker/a /c/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct\n2 0 0:2 /docker/a /c/memory ro - cgroup cgroup rw,memory\n",
      "/c/cpu,cpuacct/cpu.cfs_quota_us": `${quota}\n`,
      "/c/cpu,cpuacct/cpu.cfs_period_us": "100000\n",
      "/c/memory/memory.limit_in_bytes": "1000000000\n",
    }),
  ).toEqual({ cores, memory: 1e9 });
});

test.each([
  [{}, MACHINE],
  [
    { SLURM_CPUS_ON_NODE: "8", SLURM_CPUS_PER_TASK: "4", SLURM_MEM_PER_NODE: "2048" },
    { cores: 4, memory: 2 ** 31 },
  ],
  [
    { SLURM_CPUS_ON_NODE: "8", SLURM_MEM_PER_CPU: "1024" },
    { cores: 8, memory: 2 ** 33 },
  ],
  [{ SLURM_MEM_PER_NODE: "0" }, MACHINE],
])("Slurm's allocation %j", (settings, expected) => {
  expect(granted({}, settings)).toEqual(expected);
});

test("a deadline fires while the event loop is blocked", () => {
  const soon = deadline(5);
  expectSailsError(() => {
    for (;;) checkAborted(soon);
  }, "ABORTED");
  expect(deadline(1e6).aborted).toBe(false);
  expectSailsError(() => createAbortFlag(new ArrayBuffer(4)), "INVALID_DATA");
});

test("a large working memory is dropped once it is idle, and a small one is kept", () => {
  jest.useFakeTimers();
  try {
    const engine = lazyEngine(1);
    const first = engine();
    jest.advanceTimersByTime(100_000);
    expect(engine() === first).toBe(true);
    first.scoped(() => first.allocate(2 ** 23));
    for (let i = 0; i < 5; i++) {
      jest.advanceTimersByTime(15_000);
      expect(engine() === first).toBe(true);
    }
    jest.advanceTimersByTime(40_000);
    expect(engine().heap.length).toBeLessThan(2 ** 22);
  } finally {
    jest.useRealTimers();
  }
});
