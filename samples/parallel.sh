#!/usr/bin/env bash
# Encodes one long input in parts, as GNU Parallel jobs, and joins them. Packets stand alone, so joining is
# only concatenation, and readers make each part's timestamps run on from the part before.
#
# Usage: parallel.sh file  INPUT OUTPUT.htg PART_SIZE    [PARALLEL_OPTION...]   such as 256M
#        parallel.sh video INPUT OUTPUT.htg PART_SECONDS [PARALLEL_OPTION...]   takes no sound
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

# Each job seeks to the key frame before its part, and keeps the frames whose own timestamps are in the part.
# So each frame is in just one, whatever the frame rate. The last part is open-ended.
encode_video() {
  local duration start end
  duration=$(hutugo-ffprobe -loglevel error -show_entries format=duration -of csv=p=0 "$input")
  if [[ ! $duration =~ ^[0-9] || ! $part =~ ^[1-9][0-9]*$ ]]; then
    echo "The input's duration is '$duration' and a part's is '$part'; both must be seconds, and a part's whole" >&2
    return 1
  fi
  for ((start = 0; start == 0 || start < ${duration%.*}; start += part)); do
    ((start + part < ${duration%.*})) && end=:end=$((start + part)) || end=""
    printf '%s\0' "$input" "$start" "trim=start=$start$end"
  done | "${jobs[@]}" --null --max-args 3 \
    hutugo-ffmpeg -nostdin -loglevel error -xerror -copyts -start_at_zero -noaccurate_seek -ss '{2}' -i '{1}' \
    -map 0:V:0 -filter:v '{3}' -fps_mode passthrough -enc_time_base -1 -threads 1 -f hutugo -
}

trap 'rm -f "$output.part"' EXIT
"encode_$kind" >"$output.part"
mv "$output.part" "$output"
