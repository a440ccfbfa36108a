#!/usr/bin/env bash
# Builds deploy/Dockerfile as it is, and completes a sweep in its container, alone and as a silo.
#
#   apt-get install buildah podman runc mmdebstrap dpkg-dev postgresql iproute2
#   sudo tests/deployment/container.sh
#
# No image is pulled. A minimal copy of the host's Debian stands in for Ubuntu, and gets the host's .NET as packages with Ubuntu's names.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=tests/deployment/checks.sh
source "$root/tests/deployment/checks.sh"
need buildah podman runc mmdebstrap dpkg-scanpackages dotnet git ip

# Only these two steps use the network. The base system is kept for the next time.
base=$root/artifacts/deployment/base.tar
if (($$ != 1)); then
  mkdir -p "$(dirname "$base")"
  if [[ ! -f $base ]]; then
    # Ubuntu's packages of .NET would bring ICU with them.
    mmdebstrap --quiet --variant apt --format tar --include ca-certificates --include '?name(^libicu[0-9]+$)' \
      "$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)" "$base.part"
    mv "$base.part" "$base"
  fi

  dotnet restore "$root/src/NlsSweep.Cli" --use-current-runtime -p:ArtifactsPath="$root/artifacts/deployment" --verbosity quiet
fi

isolate "$@"
storage=(--root "$folder/storage" --runroot "$folder/run" --storage-driver vfs)
dotnet=$(dirname "$(readlink -f "$(command -v dotnet)")")
packages=$(dotnet nuget locals global-packages --list | cut -d ' ' -f 2-)

# package NAME PART...: a Debian package of those parts of the host's .NET.
package() {
  local tree=$folder/$1
  mkdir -p "$tree"/{DEBIAN,usr/bin,usr/lib/dotnet,etc/dotnet} "$folder/repository"
  (cd "$dotnet" && cp -a "${@:2}" "$tree/usr/lib/dotnet")
  ln -s ../lib/dotnet/dotnet "$tree/usr/bin/dotnet"
  echo /usr/lib/dotnet >"$tree/etc/dotnet/install_location"
  printf 'Package: %s\nVersion: 10.0\nArchitecture: all\nMaintainer: none\nDescription: A stand-in.\n' "$1" >"$tree/DEBIAN/control"
  dpkg-deb -Znone --build "$tree" "$folder/repository" >/dev/null
  rm -r "$tree"
}

echo "== The stand-in for the base image"
package aspnetcore-runtime-10.0 dotnet host shared
package dotnet-sdk-10.0 dotnet host shared packs sdk
(cd "$folder/repository" && dpkg-scanpackages . >Packages 2>/dev/null)
mkdir -p "$folder"/base/{etc/apt,root/.nuget/NuGet}
tar -xf "$base" -C "$folder/base" --exclude './dev/*'
echo 'deb [trusted=yes] file:/mnt/repository ./' >"$folder/base/etc/apt/sources.list"
cat >"$folder/base/root/.nuget/NuGet/NuGet.Config" <<END
<configuration><packageSources><clear /><add key="machine" value="/mnt/nuget" /></packageSources></configuration>
END
image=$(buildah "${storage[@]}" from scratch)
buildah "${storage[@]}" add --quiet "$image" "$folder/base" /
buildah "${storage[@]}" config --env PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin "$image"
buildah "${storage[@]}" commit --quiet --rm "$image" "$(awk '$1 == "FROM" { print $2 }' "$root/deploy/Dockerfile" | uniq)" >/dev/null

echo "== The Dockerfile"
buildah "${storage[@]}" bud --pull-never --isolation chroot --volume "$folder/repository:/mnt/repository:ro" \
  --volume "$packages:/mnt/nuget:ro" --file "$root/deploy/Dockerfile" --tag nlssweep "$root" >"$folder/build.log" 2>&1
grep STEP "$folder/build.log"

# The host's network is the loopback of this script's own namespace.
container() {
  podman "${storage[@]}" --tmpdir "$folder/podman" --runtime runc --cgroup-manager cgroupfs --events-backend none run --rm --pull never \
    --network host --ulimit nofile=1024:1024 --ulimit nproc=1024:1024 --cap-drop all \
    --security-opt no-new-privileges --volume "$root/sweeps:/sweeps:ro" --volume "$folder/data:/data" --workdir /data "$@"
}

echo "== A run"
install -d -o 1000 "$folder/data"
expect "the container's user" "$(container --entrypoint id nlssweep -u)" 1000
container nlssweep run /sweeps/kicked-soliton.yaml --out alone 2>"$folder/run.log"
expect "steady points" "$(grep -c ,steady, "$folder/data/alone/results.csv")" 310
expect "the table's owner" "$(stat --format %u "$folder/data/alone/results.csv")" 1000

echo "== A silo and a client, with certificates in a volume as in the compose file"
start_postgres
member=(--volume tls:/tls --env NLSSWEEP_TLS=/tls --env NLSSWEEP_DATABASE)
container "${member[@]}" nlssweep certificates /tls >/dev/null
container "${member[@]}" --pidfile "$folder/silo.pid" nlssweep silo --listen 0.0.0.0 --advertise 127.0.0.1 2>"$folder/silo.log" &
silo=$!
await grep -qs Joined "$folder/silo.log"
container "${member[@]}" nlssweep submit /sweeps/kicked-soliton.yaml --out cluster >/dev/null 2>"$folder/submit.log"
expect "steady points" "$(grep -c ,steady, "$folder/data/cluster/results.csv")" 310
kill -TERM "$(<"$folder/silo.pid")"
code=0
wait "$silo" || code=$?
expect "the silo's exit code after SIGTERM" "$code" 0
echo "The Dockerfile passed."
