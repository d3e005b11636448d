#!/usr/bin/env bash
# Runs one simil command on a Slurm cluster: an array of SHARDS tasks that each
# measure a share of the pairs, then a job that merges them and writes the result.
#
#   submit.sh SHARDS FOLDER matrix genomes -o distances.phy
#   submit.sh SHARDS FOLDER scan class --all --format csv -o pairs.csv
#
# FOLDER, which every node must see, receives the caches and the logs. Prints the
# ids of the array and of the merge job. Choose the partition, account, time and
# memory with sbatch's own variables, such as SBATCH_PARTITION. SIMIL names the
# program and SIMIL_CPUS the cores for each job.
set -euo pipefail
if [ $# -lt 4 ] || ! [[ $1 =~ ^[1-9][0-9]*$ ]]; then
	echo "usage: submit.sh SHARDS FOLDER COMMAND ARGUMENT..." >&2
	exit 2
fi
shards=$1
mkdir -p "$2"
folder=$(cd "$2" && pwd)
shift 2
here=$(dirname "$0")
export SIMIL=${SIMIL:-simil}
common=(--parsable --export=ALL --cpus-per-task="${SIMIL_CPUS:-4}")

array=$(sbatch "${common[@]}" --array="1-$shards" --output="$folder/shard-%a.log" \
	"$here/shard.sbatch" "$shards" "$folder" "$@")
array=${array%%;*}
# "afterany", not "afterok": the last job computes whatever a lost shard left out.
merge=$(sbatch "${common[@]}" --dependency="afterany:$array" --output="$folder/merge.log" \
	"$here/merge.sbatch" "$folder" "$@")
echo "$array ${merge%%;*}"
