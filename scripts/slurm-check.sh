#!/usr/bin/env bash
# Runs 'tvsim check' on Slurm: a job array of shards, then a job that merges them. Slurm runs this same file for both.
set -euo pipefail

usage="usage: $0 --out DIR [--shards N] [--cpus N] [--wait] [-- ARGUMENTS OF tvsim check]
  --out DIR    for conformance.csv, junit.xml, the shards and the logs; every node must see it
  --shards N   tasks in the array (default 8)
  --cpus N     processors for each task (default 1)
  --wait       wait for the merge, print its summary and give its exit status
TVSIM names the program. SBATCH_PARTITION, SBATCH_ACCOUNT, SBATCH_TIMELIMIT and the like reach sbatch as usual."

refuse() {
    printf '%s: %s\n' "${0##*/}" "$1" >&2
    exit 2
}

case ${1-} in
--as-shard)
    exec "$2" check --shard "$SLURM_ARRAY_TASK_ID/$4" --out "$3/$SLURM_ARRAY_TASK_ID" \
        --jobs "${SLURM_CPUS_PER_TASK:-1}" "${@:5}"
    ;;
--as-merge)
    mapfile -t folders < <(seq "$4")
    exec "$2" merge "${folders[@]/#/"$3"/}" --out "${3%/*}"
    ;;
esac

out='' shards=8 cpus=1 wait=()
while (($#)); do
    [[ $# -gt 1 || ! $1 =~ ^--(out|shards|cpus)$ ]] || refuse "$1 needs a value"
    case $1 in
    --out) out=$2 && shift ;;
    --shards) shards=$2 && shift ;;
    --cpus) cpus=$2 && shift ;;
    --wait) wait=(--wait) ;;
    -h | --help) echo "$usage" && exit ;;
    --) shift && break ;;
    *) refuse "'$1' is not an option here; the arguments of 'tvsim check' go after --"$'\n'"$usage" ;;
    esac
    shift
done
[[ $out ]] || refuse "--out is needed"$'\n'"$usage"
[[ $shards =~ ^[1-9][0-9]*$ && $cpus =~ ^[1-9][0-9]*$ ]] || refuse "--shards and --cpus take a number from 1 up"
for argument; do
    [[ ! $argument =~ ^--(out|shard|list|wave)(=|$) ]] || refuse "$argument cannot be passed on to the shards"
done
command -v sbatch >/dev/null || refuse "there is no sbatch on the PATH"

self=$(realpath "$0")
built=${self%/*/*}/build/tvsim
[[ -x $built ]] || built=tvsim
tvsim=$(command -v "${TVSIM:-$built}") || refuse "there is no program '${TVSIM:-$built}'; run make, or set TVSIM"
tvsim=$(realpath "$tvsim")
# A bad selection or table is found here, not after a wait in the queue.
"$tvsim" check --list --shard "1/$shards" "$@" >/dev/null

# A folder for each submission, so that a shard of an earlier one is never merged.
mkdir -p -- "$out" || refuse "cannot make the folder $out"
work=$(mktemp -d "$(realpath -- "$out")/shards.XXXXXX") || refuse "cannot write in $out"
chmod --reference="$work/.." "$work"
logs=${work//%/%%}

array=$(sbatch --parsable --job-name=tvsim-check --array="1-$shards" --cpus-per-task="$cpus" \
    --output="$logs/%a.log" "$self" --as-shard "$tvsim" "$work" "$shards" "$@") || {
    rmdir "$work"
    refuse "sbatch did not take the job array"
}
array=${array%%;*}
echo "job array $array: $shards shards and their logs in $work" >&2

# afterany: a shard with a failing row exits with 1, and its table is still wanted. The merge refuses a missing one.
status=0
merge=$(sbatch --parsable --job-name=tvsim-merge --dependency="afterany:$array" "${wait[@]}" \
    --output="$logs/merge.log" "$self" --as-merge "$tvsim" "$work" "$shards") || status=$?
if [[ ! $merge ]]; then
    scancel "$array" || true
    refuse "sbatch did not take the merge, so job array $array is cancelled"
fi
echo "job ${merge%%;*}: the merge, into $out" >&2
if ((${#wait[@]})); then cat "$work/merge.log" || refuse "the merge did not run"; fi
exit "$status"
