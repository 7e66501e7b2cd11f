#!/usr/bin/env bash
# Installs Twinline into a GeoServer and publishes the demo layers. See --help.
set -euo pipefail

config=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
root=$(dirname "$config")

usage() {
  cat <<'TEXT'
Usage: config/install.sh [--lib DIR [--plugin ZIP]] [--data-dir DIR] [--url URL]

  --lib DIR       Copy the plugin jar into this WEB-INF/lib, in place of any older
                  one. GeoServer loads it at its next start.
  --plugin ZIP    Take the jar from this twinline-VERSION-plugin.zip, not from
                  target/.
  --data-dir DIR  Unpack the map page, if it is built, into www/twinline of this
                  data directory.
  --url URL       Publish twinline:cost, twinline:routes and twinline:corridors on
                  the running GeoServer, such as http://localhost:8080/geoserver.
                  The example requests also read twinline:parks, twinline:roads
                  and twinline:samples, which it publishes too.
                  Running it again resets these layers to the demo.

GEOSERVER_USER and GEOSERVER_PASSWORD give the administrator's account; the default
is admin, geoserver. Build the jar first, with mvn package.
TEXT
}

fail() {
  echo "install.sh: $1" >&2
  exit "${2:-1}"
}

need() {
  command -v "$1" >/dev/null || fail "$1 was not found. Install it."
}

# Prints the newest file in target/ that is named twinline-VERSION plus the given ending.
built() {
  local file newest=
  for file in "$root"/target/twinline-*"$1"; do
    if [[ -f $file && ${file%"$1"} =~ -[0-9.]+(-SNAPSHOT)?$ && (-z $newest || $file -nt $newest) ]]; then
      newest=$file
    fi
  done
  echo "$newest"
}

copy_jar() {
  local jar old
  if [[ -n $plugin ]]; then
    need unzip
    unzip -qj "$plugin" 'twinline-[0-9]*.jar' -d "$scratch" ||
      fail "--plugin $plugin holds no plugin jar. Give twinline-VERSION-plugin.zip." 2
    jar=$(echo "$scratch"/twinline-*.jar)
  else
    jar=$(built .jar)
  fi
  [[ -n $jar ]] || fail "there is no plugin jar in target/. Build it with mvn package."
  # Renamed into place, since a running GeoServer still reads from the old file.
  cp "$jar" "$lib/twinline.part"
  mv -f "$lib/twinline.part" "$lib/${jar##*/}"
  for old in "$lib"/twinline-[0-9]*.jar; do
    [[ ${old##*/} == "${jar##*/}" ]] || rm -- "$old"
  done
  echo "Copied ${jar##*/} to $lib. GeoServer loads it at its next start."
  if ! compgen -G "$lib/gs-wps-core*.jar" >/dev/null; then
    echo "Warning: the WPS extension is not in $lib. Without it only the layers work." >&2
  fi
}

unpack_page() {
  local zip
  zip=$(built -www.zip)
  if [[ -z $zip ]]; then
    echo "There is no map page in target/ to unpack."
    return
  fi
  need unzip
  mkdir -p "$data_dir/www/twinline"
  unzip -qo "$zip" -d "$data_dir/www/twinline"
  echo "Unpacked the map page into $data_dir/www/twinline."
}

# Prints the HTTP status of a REST call. The password goes by a pipe, which ps does not show.
call() {
  local method=$1 path=$2 account=${GEOSERVER_USER:-admin}:${GEOSERVER_PASSWORD:-geoserver}
  shift 2
  account=${account//\\/\\\\}
  printf 'user = "%s"\n' "${account//\"/\\\"}" |
    curl -sS --config - -o "$scratch/reply" -w '%{http_code}' -X "$method" "$@" "$url/rest/$path"
}

send() {
  local status
  status=$(call "$@") || fail "$url does not answer. Start GeoServer, or correct --url."
  case $status in
    2??) ;;
    401 | 403) fail "GeoServer refused the account. Set GEOSERVER_USER and GEOSERVER_PASSWORD." ;;
    *) fail "$1 $url/rest/$2 gave HTTP $status: $(head -c 300 "$scratch/reply")" ;;
  esac
}

exists() {
  [[ $(call GET "$1.xml?quietOnNotFound=true") == 200 ]]
}

# Creates or updates the named member of a REST collection from XML.
save() {
  if exists "$1/$2"; then
    send PUT "$1/$2" -H 'Content-Type: text/xml' --data-binary "$3"
  else
    send POST "$1" -H 'Content-Type: text/xml' --data-binary "$3"
  fi
}

publish_style() {
  local sld=(-H 'Content-Type: application/vnd.ogc.sld+xml' --data-binary "@$config/$1.sld")
  if exists "workspaces/twinline/styles/$1"; then
    send PUT "workspaces/twinline/styles/$1?raw=true" "${sld[@]}"
  else
    send POST "workspaces/twinline/styles?name=$1&raw=true" "${sld[@]}"
  fi
}

# Publishes the synthetic layers that the example requests read. It takes the store's entry for its namespace.
publish_inputs() {
  local layer
  for layer in parks roads samples; do
    send PUT "resource/data/twinline/layers/$layer.properties" -H 'Content-Type: text/plain' \
      --data-binary "@$config/layers/$layer.properties"
  done
  save workspaces/twinline/datastores layers '<dataStore><name>layers</name><type>Properties</type><enabled>true</enabled>
    <connectionParameters><entry key="directory">file:data/twinline/layers</entry>'"$1"'
    </connectionParameters></dataStore>'
  for layer in parks roads samples; do
    save workspaces/twinline/datastores/layers/featuretypes "$layer" \
      "<featureType><name>$layer</name><title>Twinline demo $layer</title><enabled>true</enabled></featureType>"
  done
}

publish() {
  local layer namespace store style
  need curl
  send GET 'about/manifest.xml?manifest=twinline-.*'
  grep -q 'name="twinline-' "$scratch/reply" ||
    fail "this GeoServer has not loaded Twinline. Copy the jar with --lib, restart it, and run this again."

  "$root/twinline" demo --method greedy --out "$scratch" >/dev/null
  exists workspaces/twinline ||
    save namespaces twinline '<namespace><prefix>twinline</prefix><uri>urn:twinline</uri></namespace>'
  # The workspace may be older than the demo, with a URI of its own. It is still escaped for XML.
  send GET namespaces/twinline.xml
  namespace="<entry key=\"namespace\">$(sed -n 's|.*<uri>\(.*\)</uri>.*|\1|p' "$scratch/reply")</entry>"
  # GeoServer keeps the upload as data/twinline/cost/cost.geotiff, which store.xml names.
  send PUT 'workspaces/twinline/coveragestores/cost/file.geotiff?coverageName=cost' \
    -H 'Content-Type: image/tiff' --data-binary "@$scratch/cost.tif"
  # The capabilities of WCS 2.0 list one raster for each title, and an upload is titled by its name.
  save workspaces/twinline/coveragestores/cost/coverages cost \
    '<coverage><title>Twinline demo cost</title><enabled>true</enabled></coverage>'
  store=$(<"$config/store.xml")
  save workspaces/twinline/datastores demo "${store%%<entry key=\"namespace\"*}$namespace${store##*</entry>}"
  for layer in routes corridors; do
    save workspaces/twinline/datastores/demo/featuretypes "$layer" \
      "<featureType><name>$layer</name><title>Twinline demo $layer</title><enabled>true</enabled></featureType>"
  done
  publish_inputs "$namespace"
  for style in cost routes corridors stretches leeway; do
    publish_style "$style"
  done
  for layer in cost routes corridors; do
    send PUT "layers/twinline:$layer" -H 'Content-Type: text/xml' \
      --data-binary "<layer><defaultStyle><name>twinline:$layer</name></defaultStyle></layer>"
  done
  # A store of shapefiles for requests/import.xml. Its folder must exist, and a file makes it so.
  send PUT resource/data/twinline/results/README.txt -H 'Content-Type: text/plain' \
    --data-binary 'Routes that were kept with gs:Import.'
  save workspaces/twinline/datastores results '<dataStore><name>results</name><enabled>true</enabled>
    <connectionParameters><entry key="url">file:data/twinline/results</entry>'"$namespace"'
    </connectionParameters></dataStore>'
  echo "Published twinline:cost, twinline:routes and twinline:corridors. See them at"
  echo "$url/wms/reflect?layers=twinline:cost,twinline:corridors,twinline:routes&bgcolor=0x9dc3dc"
}

lib='' plugin='' data_dir='' url=''
(($#)) || { usage >&2 && exit 2; }
while (($#)); do
  case $1 in
    -h | --help) usage && exit ;;
    --lib) lib=${2:-} ;;
    --plugin) plugin=${2:-} ;;
    --data-dir) data_dir=${2:-} ;;
    --url) url=${2:-} ;;
    *) fail "$1 is not an option. See --help." 2 ;;
  esac
  [[ -n ${2:-} ]] || fail "$1 needs a value. See --help." 2
  shift 2
done
url=${url%/}
[[ -z $lib || (-d $lib && -w $lib) ]] || fail "--lib $lib is not a writable folder. Give GeoServer's WEB-INF/lib." 2
[[ -z $plugin || -n $lib ]] || fail "--plugin needs --lib. See --help." 2
[[ -z $plugin || -f $plugin ]] || fail "--plugin $plugin is not a file." 2
[[ -z $data_dir || (-d $data_dir && -w $data_dir) ]] || fail "--data-dir $data_dir is not a writable folder." 2
[[ -z $url || $url =~ ^https?:// ]] || fail "--url $url must begin with http:// or https://." 2

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
if [[ -n $lib ]]; then copy_jar; fi
if [[ -n $data_dir ]]; then unpack_page; fi
if [[ -n $url ]]; then publish; fi
