using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Sweeps.Results;

/// <summary>What a status means to the user.</summary>
internal static class StatusNames
{
    private static readonly string[] Words = [.. Enum.GetNames<Status>().Select(name => name.ToLowerInvariant())];

    extension(Status status)
    {
        /// <summary>The word in tables and on the terminal.</summary>
        public string Word => Words[(int)status];

        /// <summary>Whether the point was not computed. A soliton that disperses or collapses is an answer, not a failure.</summary>
        public bool IsFailure => status is Status.Unresolved or Status.Failed;
    }
}
