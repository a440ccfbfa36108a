using NlsSweep.Cluster.Coordination;
using NlsSweep.Storage.Databases;

namespace NlsSweep.Cluster.Hosting;

/// <summary>Brings the reason back to a client when the database refuses its submission or its steering.</summary>
/// <remarks>It travels as an <see cref="IOException"/>, since that is a type which the clients of every release can read.</remarks>
internal sealed class StoreRefusals : IIncomingGrainCallFilter
{
    public async Task Invoke(IIncomingGrainCallContext context)
    {
        try
        {
            await context.Invoke();
        }
        catch (StoreException error)
            when (error.MayPass && context.MethodName is nameof(ISweepGrain.SubmitAsync) or nameof(ISweepGrain.SteerAsync))
        {
            throw new IOException(error.Message);
        }
    }

    /// <summary>The refusal that a failed call stands for, or null if it failed in another way.</summary>
    public static StoreException? In(Exception error) =>
        error is IOException && error.Message.StartsWith("postgres://", StringComparison.Ordinal)
            ? new StoreException(error.Message, error) { MayPass = true }
            : null;
}
