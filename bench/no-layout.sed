# Takes the layouts out of tasks.pika. Each is a paragraph of its own, and an export then names the type.
/>-> layout/,/^$/d
/^%generate/ {
    s/Sll/List/g
    s/Bin/Tree/g
    s/Rb/Set/g
}
