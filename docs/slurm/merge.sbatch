#!/usr/bin/env bash
#SBATCH --job-name=simil-merge
# The last job that submit.sh starts: FOLDER COMMAND ARGUMENT...
set -euo pipefail
folder=$1 command=$2
shift 2

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# The shards are copied to the node's own disk, one at a time, to be opened.
for shard in "$folder"/shard-*.db; do
	[ -f "$shard" ] || continue
	copy=$scratch/$(basename "$shard")
	cp "$shard" "$copy" && "$SIMIL" cache merge "$copy" --cache "$scratch/all.db" ||
		echo "going on without the rest of $shard" >&2
	rm -f "$copy"
done
"$SIMIL" "$command" --cache "$scratch/all.db" --jobs "${SLURM_CPUS_PER_TASK:-1}" "$@"
