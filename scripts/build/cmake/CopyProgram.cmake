# Copies the program `from` into the folder `to`. Renaming it into place leaves a running copy alone.
get_filename_component(name "${from}" NAME)
file(MAKE_DIRECTORY "${to}")
file(COPY_FILE "${from}" "${to}/${name}.new")
file(RENAME "${to}/${name}.new" "${to}/${name}")
