using System.Diagnostics;
using System.Runtime.InteropServices;

namespace NlsSweep.Cli.Running;

/// <summary>Turns the first Ctrl-C or SIGTERM into a request to stop. A later one ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    // A wrapper such as 'timeout' or 'dotnet run' passes on a signal that the whole process group also gets.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _requested = new();
    private readonly PosixSignalRegistration[] _registrations;
    private long _firstSignal;

    public Interruption() => _registrations =
        [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];

    public CancellationToken Token => _requested.Token;

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext signal)
    {
        Interlocked.CompareExchange(ref _firstSignal, Stopwatch.GetTimestamp(), 0);
        signal.Cancel = Stopwatch.GetElapsedTime(_firstSignal) < Echo;
        _requested.Cancel();
    }
}
