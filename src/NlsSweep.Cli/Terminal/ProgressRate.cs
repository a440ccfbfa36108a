using NlsSweep.Cluster.Coordination;

namespace NlsSweep.Cli.Terminal;

/// <summary>The rate of a sweep, and the time that it has left.</summary>
/// <remarks>
/// The count starts when the first point is computed, which leaves out the stored points that a resumed run races through.
/// Stored points met later count like any other, because a widened axis spreads them evenly through what is left.
/// </remarks>
internal sealed class ProgressRate
{
    private (TimeSpan Time, long Done) _origin;
    private bool _computing;

    /// <summary>Takes in the tally at a time, and gives a line such as "120/300, 85 points/s, 2.1 s left".</summary>
    public string Describe(Tally tally, long total, TimeSpan time)
    {
        long reusedOrInvalid = tally.Done - tally.Computed;
        if (!_computing && (tally.Computed > 0 || reusedOrInvalid > _origin.Done))
        {
            _origin = (tally.Computed > 0 ? _origin.Time : time, reusedOrInvalid);
            _computing = tally.Computed > 0;
        }

        string count = $"{tally.Done:N0}/{total:N0}";
        if (!_computing)
        {
            return count;
        }

        double rate = (tally.Done - _origin.Done) / (time - _origin.Time).TotalSeconds;
        return $"{count}, {Units.Rate(rate)}" + (tally.Done < total ? $", {Units.Time((total - tally.Done) / rate)} left" : "");
    }
}
