# shellcheck shell=sh disable=SC2154 # The launcher sets home, java and vectors.
# Part of the launcher: keeps an archive of loaded classes, with which Java starts in half the time.

# Sets `archive` if there is a sound one. If none has been tried, one is made once this command has ended.
find_archive() {
    # Java tells jars apart by size and date alone, and reproducible builds all have one date. So the name has a
    # checksum of where this installation and this JDK are, and one of what they hold.
    jdk=$(readlink -f "$java" 2>/dev/null) || jdk=$java
    place=$(printf '%s\n' "$home" "$jdk" | cksum)
    build=$(cat "$home/lib/kellylab.jar" "$jdk" "${jdk%/*}/../release" 2>/dev/null | cksum)
    name=jdk${place%% *}-${build%% *}.jsa
    folder=$home/cache
    if [ ! -e "$folder/$name" ] && [ ! -w "$home" ]; then folder=${XDG_CACHE_HOME:-${HOME:-}/.cache}/kellylab; fi
    if [ ! -e "$folder/$name" ]; then (make_archive &) </dev/null >/dev/null 2>&1; fi
    # Java takes a colon for the end of the path.
    case $folder in *:*) ;; *) if [ -s "$folder/$name" ]; then archive=$folder/$name; fi ;; esac
}

# Of many commands that end together, the one that makes the folder does this.
make_archive() {
    cd /
    while kill -0 $$; do sleep 1; done
    work=$folder/$name.work
    [ -d "$home/lib" ] && [ ! -e "$folder/$name" ] && mkdir -p "$folder" || return
    find "$folder" -name '*.work' -prune -mmin +10 -exec rm -rf {} +
    mkdir "$work" || return
    trap 'rm -rf "$work"' EXIT
    trap 'exit 1' HUP INT TERM
    # An empty file says that this JDK cannot make one.
    { nice -n 3 "$jdk" "$vectors" -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$work/classes" \
        -cp "$home/lib/*" org.kellylab.internal.cli.Rehearsal "$work" &&
        nice -n 3 "$jdk" -Xshare:dump "-XX:SharedClassListFile=$work/classes" "-XX:SharedArchiveFile=$work/$name" \
            -cp "$home/lib/*"; } || { rm -f "$work/$name" && : >"$work/$name"; }
    # Those of earlier builds, and those that releases before 1.3 named by numbers alone.
    rm -f "$folder/jdk${place%% *}"-*.jsa "$home/cache"/[0-9]*.jsa
    sync "$work/$name"
    mv -f "$work/$name" "$folder/$name"
}
