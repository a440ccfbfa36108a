using System.Net;

namespace NlsSweep.Cluster.Membership;

/// <summary>A silo that is active, and has lately said so.</summary>
/// <param name="Host">Its machine's name.</param>
/// <param name="Address">Where other silos reach it.</param>
/// <param name="GatewayPort">Where clients do.</param>
/// <param name="Slots">How many simulations it runs at once.</param>
/// <param name="Authority">The fingerprint of the authority whose certificates it demands, or nothing if it has no TLS.</param>
/// <param name="Numerics">Its version of the numerics.</param>
internal sealed record Member(string Host, IPEndPoint Address, int GatewayPort, int Slots, string Authority, int Numerics);
