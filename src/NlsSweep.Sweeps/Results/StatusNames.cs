using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Sweeps.Results;

/// <summary>What a status means to the user.</summary>
internal static class StatusNames
{
    extension(Status status)
    {
        /// <summary>The word in tables and on the terminal.</summary>
        public string Word => status.ToString().ToLowerInvariant();

        /// <summary>Whether the point was not computed. A soliton that disperses or collapses is an answer, not a failure.</summary>
        public bool IsFailure => status is Status.Unresolved or Status.Failed;
    }
}
