// What a container or a scheduler has granted this process, which can be far less than the machine has.
import { posix } from "node:path";
import type { MachineLimits } from "../limits";

/** Access to files and environment variables. Both give undefined for what does not exist. */
interface System {
  readonly read: (path: string) => string | undefined;
  readonly setting: (name: string) => string | undefined;
}

/** No limit is written as "max", as -1, or by Slurm as 0. */
const positive = (value: number): number => (value > 0 ? value : Infinity);

/** The folders of the process' control group and its ancestors, whose limits all apply. Version 2 has no `controller`. */
function groupFolders({ read }: System, controller?: string): string[] {
  const names = (list: string): boolean =>
    controller ? list.split(",").includes(controller) : list === "";
  const lines = (path: string): string[] => read(path)?.split("\n") ?? [];
  const own = lines("/proc/self/cgroup")
    .map((line) => /^\d+:([^:]*):(.*)$/.exec(line))
    .find((parts) => parts && names(parts[1]))?.[2];
  return lines("/proc/self/mountinfo").flatMap((line) => {
    const [mount, kind = ""] = line.split(" - ");
    const [[, , , root, point], [type, , options]] = [mount.split(" "), kind.split(" ")];
    if (
      own === undefined ||
      !(controller ? type === "cgroup" && names(options) : type === "cgroup2")
    )
      return [];
    // A container mounts its own group as the top.
    const below = posix.relative(root, own).split("/");
    const steps = below[0] === ".." ? [] : below;
    return [point, ...steps.map((_, i) => posix.join(point, ...steps.slice(0, i + 1)))];
  });
}

/** The tightest limits among the machine, cgroups v1 and v2, and a Slurm job's allocation. */
export function grantedLimits(machine: MachineLimits, system: System): MachineLimits {
  const value = (folder: string, name: string, word = 0): number =>
    Number(system.read(`${folder}/${name}`)?.trim().split(" ")[word]);
  const slurm = (name: string): number => positive(Number(system.setting(`SLURM_${name}`)));
  const unified = groupFolders(system);
  const quotas = [
    ...unified.map((at) => value(at, "cpu.max") / value(at, "cpu.max", 1)),
    ...groupFolders(system, "cpu").map(
      (at) => value(at, "cpu.cfs_quota_us") / value(at, "cpu.cfs_period_us"),
    ),
  ];
  const sizes = [
    ...unified.map((at) => value(at, "memory.max")),
    ...groupFolders(system, "memory").map((at) => value(at, "memory.limit_in_bytes")),
  ];
  const allocated = Math.min(slurm("CPUS_PER_TASK"), slurm("CPUS_ON_NODE"));
  const megabytes = Math.min(slurm("MEM_PER_NODE"), slurm("MEM_PER_CPU") * slurm("CPUS_ON_NODE"));
  return {
    cores: Math.ceil(Math.min(machine.cores, allocated, ...quotas.map(positive))),
    memory: Math.min(machine.memory, megabytes * 2 ** 20, ...sizes.map(positive)),
  };
}
