// A Slurm cluster of one node, with its own configuration, key and sockets in one folder, and its
// own network, which has only loopback.
import { spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { until } from "./study";

const PROGRAMS = ["slurmctld", "slurmd", "sbatch", "munged", "ip", "unshare", "nsenter"];
const PATH = `${process.env.PATH}:/usr/sbin:/sbin`;

/** Why no cluster can be started here, if none can. */
export function obstacle() {
  const absent = PROGRAMS.filter(
    (name) => !PATH.split(":").some((place) => fs.existsSync(join(place, name))),
  );
  if (absent.length > 0) return `${absent.join(", ")} not installed`;
  if (process.getuid() !== 0) return "not root";
  return spawnSync("unshare", ["--net", "true"], { env: { PATH } }).status === 0
    ? undefined
    : "no network namespaces";
}

const configuration = (folder, node, arraySize) => `
ClusterName=test
SlurmctldHost=${node}(127.0.0.1)
SlurmUser=root
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0,sched_min_interval=0
SlurmdParameters=config_overrides
MaxArraySize=${arraySize}
NodeName=${node} NodeAddr=127.0.0.1 CPUs=3 RealMemory=4000
PartitionName=quick Nodes=ALL State=UP
PartitionName=long Nodes=ALL State=UP
`;

/** Calls `use` with a running cluster, and ends its jobs and daemons afterwards. */
export async function withCluster(folder, arraySize, use) {
  const env = { ...process.env, PATH, SLURM_CONF: join(folder, "slurm.conf") };
  for (const name of ["state", "spool"]) fs.mkdirSync(join(folder, name));
  fs.writeFileSync(env.SLURM_CONF, configuration(folder, hostname().split(".")[0], arraySize));
  fs.writeFileSync(join(folder, "munge.key"), randomBytes(128), { mode: 0o600 });
  // Slurm resolves with AI_ADDRCONFIG, for which 127.0.0.1 alone does not count as having IPv4.
  const setUp = "ip link set lo up && ip address add 127.0.0.2/8 dev lo && echo up && exec cat";
  const network = spawn("unshare", ["--net", "sh", "-c", setUp], { env });
  const started = [network];
  const prefix = ["nsenter", `--net=/proc/${network.pid}/ns/net`];
  const daemon = (...words) =>
    started.push(spawn(prefix[0], [prefix[1], ...words], { env, stdio: "ignore" }));
  const call = (...words) =>
    spawnSync(prefix[0], [prefix[1], ...words], { env, encoding: "utf8" }).stdout.trim();
  let ready = false;
  try {
    const [answer] = await Promise.race([once(network.stdout, "data"), once(network, "exit")]);
    if (String(answer).trim() !== "up") throw new Error("The network namespace did not start.");
    const files = {
      socket: "munge.socket",
      "key-file": "munge.key",
      "pid-file": "munge.pid",
      "seed-file": "munge.seed",
    };
    daemon(
      "munged",
      "--foreground",
      "--force",
      ...Object.entries(files).map(([flag, name]) => `--${flag}=${join(folder, name)}`),
    );
    await until(() => fs.existsSync(join(folder, "munge.socket")));
    daemon("slurmctld", "-D");
    daemon("slurmd", "-D");
    ready = await until(() => {
      if (started.every(({ exitCode }) => exitCode === null))
        return call("sinfo", "--noheader", "--format=%t") === "idle";
      const logs = fs.readdirSync(folder).filter((name) => name.endsWith(".log"));
      throw new Error(
        `A daemon ended:\n${logs.map((name) => fs.readFileSync(join(folder, name))).join("\n")}`,
      );
    }, 200);
    await use({ prefix, env, call });
  } finally {
    const jobs = () => call("squeue", "--noheader", "--format=%F").split("\n").filter(Boolean);
    if (ready && jobs().length > 0) {
      call("scancel", ...jobs());
      await until(() => jobs().length === 0, 200);
    }
    for (const child of started.reverse().filter(({ exitCode }) => exitCode === null)) {
      child.kill("SIGKILL");
      await once(child, "exit");
    }
  }
}
