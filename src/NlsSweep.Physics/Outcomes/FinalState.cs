namespace NlsSweep.Physics.Outcomes;

/// <summary>All that a wave ends with. Every row of a problem with several typed solitons has the same one.</summary>
/// <param name="Solitons">Those that hold at least the share <c>Smallest</c> of the initial mass, heaviest first.</param>
/// <param name="Fate">That of the largest part, or split if several part ways. It is null if a free wave disperses.</param>
/// <param name="RadiatedMass">The mass in none of them.</param>
/// <param name="RadiatedMassError">The error of that.</param>
public sealed record FinalState(IReadOnlyList<OutgoingSoliton> Solitons, Fate? Fate, double RadiatedMass, double RadiatedMassError)
{
    /// <summary>The sum of the solitons' masses.</summary>
    public double MassInSolitons => Solitons.Sum(soliton => soliton.Mass);

    /// <summary>Whether two final states have the same values.</summary>
    public bool Equals(FinalState? other) => other is not null && Solitons.SequenceEqual(other.Solitons)
        && (Fate, RadiatedMass, RadiatedMassError) == (other.Fate, other.RadiatedMass, other.RadiatedMassError);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Solitons.Count, Fate, RadiatedMass);
}
