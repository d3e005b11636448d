#!/usr/bin/env bash
#SBATCH --job-name=simil-shard
# One task of the array that submit.sh starts: SHARDS FOLDER COMMAND ARGUMENT...
set -uo pipefail
shards=$1 folder=$2 command=$3
shift 3
name=shard-$SLURM_ARRAY_TASK_ID.db

# SQLite must not work over a network file system, so the cache grows on the
# node's own disk. It starts from what an earlier try of this shard left.
scratch=$(mktemp -d) || exit
trap 'rm -rf "$scratch"' EXIT
[ ! -f "$folder/$name" ] || cp "$folder/$name" "$scratch/$name"

# At the time limit or on scancel, Slurm sends SIGTERM to every process of the
# job. simil saves its finished work and stops, and this script must outlive it.
trap : TERM
"$SIMIL" "$command" --shard "$SLURM_ARRAY_TASK_ID/$shards" --cache "$scratch/$name" \
	--jobs "${SLURM_CPUS_PER_TASK:-1}" "$@"
status=$?

if [ -f "$scratch/$name" ]; then
	cp "$scratch/$name" "$folder/$name.part" && mv "$folder/$name.part" "$folder/$name" || exit
fi
exit "$status"
