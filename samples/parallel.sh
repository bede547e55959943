#!/usr/bin/env bash
# Encodes one long input in parts, as GNU Parallel jobs, and joins them. Joining is only concatenation:
# readers make each part's timestamps run on from the part before. A video keeps its sound and its tags.
#
# Usage: parallel.sh file  INPUT OUTPUT.htg PART_SIZE    [PARALLEL_OPTION...]   such as 256M
#        parallel.sh video INPUT OUTPUT.htg PART_SECONDS [PARALLEL_OPTION...]
#
# The option --sshlogin HOST,HOST spreads the jobs over those hosts. Each needs Hutugo installed, and for
# video, INPUT at the same path.
set -euo pipefail

if (($# < 4)) || [[ $1 != file && $1 != video ]]; then
  sed -n 's/^# \(Usage:\|      \)/\1/p' "$0" >&2
  exit 2
fi
kind=$1 input=$(realpath --canonicalize-existing "$2") output=$3 part=$4
jobs=(parallel --keep-order --halt "now,fail=1" "${@:5}")

# An empty --recend cuts at any byte. Parallel starts no job for an empty file.
encode_file() {
  if [[ -s $input ]]; then
    "${jobs[@]}" --pipepart --arg-file "$input" --block "$part" --recend '' hutugo compress --threads 1
  else
    hutugo compress <"$input"
  fi
}

probe() { hutugo-ffprobe -loglevel error -of default=nokey=1:noprint_wrappers=1 "$@" "$input" | sed -n 1p; }

# Each job seeks to the key frame before its part, and keeps the frames whose own timestamps are in the part.
# So each frame is in exactly one part, whatever the frame rate. The last part is open-ended.
encode_pictures() {
  local seconds=$1 time_base=$2 start end
  for ((start = 0; start == 0 || start < seconds; start += part)); do
    ((start + part < seconds)) && end=:end=$((start + part)) || end=""
    printf '%s\0' "$input" "$start" "trim=start=$start$end"
  done | "${jobs[@]}" --null --max-args 3 \
    hutugo-ffmpeg -nostdin -loglevel error -xerror -copyts -start_at_zero -noaccurate_seek -ss '{2}' -i '{1}' \
    -map 0:V:0 -filter:v '{3}' -fps_mode passthrough -enc_time_base "$time_base" -threads 1 -f hutugo -
}

# The sound is encoded in one piece, while the parts stream past. It is a small share of the work, and a
# lossy codec does not give quite the same samples after a seek. The jobs count time from the input's start,
# so -itsoffset makes the sound do the same.
add_sound() {
  local start=$1 offset
  [[ $start == -* ]] && offset=${start#-} || offset=-$start
  hutugo-ffmpeg -nostdin -loglevel error -xerror -copyts -f hutugo -i pipe:0 -itsoffset "$offset" -i "$input" \
    -map 0:v -map '1:a?' -map_metadata 1 -c:v copy -f hutugo -
}

encode_video() {
  local duration start time_base
  duration=$(probe -show_entries format=duration)
  start=$(probe -show_entries format=start_time)
  time_base=$(probe -select_streams V:0 -show_entries stream=time_base)
  if [[ -z $time_base ]]; then
    echo "Encoding failed: $input has no video" >&2
    return 1
  fi
  if [[ ! $duration =~ ^[0-9] || ! $part =~ ^[1-9][0-9]*$ ]]; then
    echo "The input's duration is '$duration' and a part's is '$part'; both must be seconds, and a part's whole" >&2
    return 1
  fi
  encode_pictures "${duration%.*}" "$time_base" | add_sound "${start/N\/A/0}"
}

trap 'rm -f "$output.part"' EXIT
"encode_$kind" >"$output.part"
mv "$output.part" "$output"
