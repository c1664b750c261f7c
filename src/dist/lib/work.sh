# shellcheck shell=sh
# Part of the launcher: foresees whether a command ends before Java's optimising compiler could pay for itself.

# In bytes of text, for the three models at one P under bounds alone. Such a command takes about two seconds.
most_work=5000000

# An exact solve takes as long as its data and its kind of problem say. The length of a search cannot be foreseen.
is_short() {
    case ${1:-} in optimize | evaluate | inspect) shift ;; run | merge | compare | report | backtest) return 1 ;; *) return 0 ;; esac
    bytes=0 lines=0 quarters=4 limits=false option=
    for word; do
        case $word in --*=*) setting=$word ;; --*) setting=$word= ;; *) setting=$option=$word ;; esac
        case $setting in
        --max-holdings=* | --min-holdings=* | --p=*:* | --risk=var | --solver=[!e]* | --scenarios=* | --plugin=* | \
            --out=*) return 1 ;;
        # The interior-point method, or many scenarios.
        --min-weight=-* | --bounds=*=-* | --borrow=* | --leverage=* | --groups=* | --cost=* | --max-turnover=* | \
            --max-volatility=* | --min-return=* | --drawdown-risk=* | --risk=cvar | --law=lognormal) limits=true ;;
        --p=?*) add_solves "$word" ;;
        # Four folds cost about as much as one more P, since they run in parallel.
        --folds=[1-9][0-9]) quarters=$((quarters + ${setting#*=} / 4)) ;;
        --folds=[1-9][0-9][0-9]*) return 1 ;;
        *) if [ "$word" = - ]; then return 1; elif [ -e "$word" ]; then add_data "$word" || return 1; fi ;;
        esac
        option=$word
    done
    work=$((bytes * quarters / 4))
    if $limits && [ "$bytes" -gt 0 ]; then
        # Their work also grows with the assets, of which twenty fill 200 bytes of a line. Short lines hide how many.
        width=$((bytes / (lines + 1)))
        if [ $width -lt 50 ]; then width=4000; fi
        if [ $width -gt 200 ]; then work=$((work * width / 200)); fi
    fi
    [ $work -le $most_work ]
}

# Each further P adds a quarter, since the data is read once.
add_solves() {
    rest=$1
    while [ "${rest#*,}" != "$rest" ]; do rest=${rest#*,} quarters=$((quarters + 1)); done
}

add_data() {
    if [ -d "$1" ]; then
        for file in "$1"/*; do
            lines=$((lines + 1)) bytes=$((bytes + 20000))
            if [ -d "$file" ] || ! add_data "$file"; then return 1; fi
        done
        return
    fi
    [ -f "$1" ] && [ -r "$1" ] || return 1
    case $1 in
    *.[gG][zZ]) counts=$(gzip -dc <"$1" 2>/dev/null | head -c $((most_work + 1)) | wc -lc) ;;
    # Packed, and slower to read than text.
    *.[zZ][iI][pP] | *.[xX][lL][sS]*) counts=$(($(wc -c <"$1") * 8)) && counts="$counts $counts" ;;
    *) counts=$(head -c $((most_work + 1)) <"$1" | wc -lc) ;;
    esac
    # shellcheck disable=SC2086 # Two numbers.
    set -- $counts
    lines=$((lines + $1)) bytes=$((bytes + $2))
    [ $bytes -le $most_work ]
}
