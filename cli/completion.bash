# shellcheck shell=bash
# Completes hutugo's commands, options and choices. It reads them from --help, so it never falls behind.

_hutugo() {
  local word=$2 previous=$3 choices
  if ((COMP_CWORD == 1)); then
    choices="--help --version $("$1" --help | sed -n '/^Subcommands:/,$s/^  \([a-z]\+\) .*/\1/p')"
  elif [[ $word == -* ]]; then
    choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  \(-.,\)\?\(--[a-z-]\+\).*/\2/p')
  else
    # Bash splits --coder=NAME into three words.
    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $word != = ]] || word=""
    # An option's choices are on the lines below it, as "name: meaning".
    choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | awk -v option="$previous" '
      /^  -/ { inside = $1 == option }
      inside && /^ +[a-z-]+( \(default\))?: / { sub(":", "", $1); print $1 }')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _hutugo hutugo
