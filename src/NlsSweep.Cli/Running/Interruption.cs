using System.Diagnostics;
using System.Runtime.InteropServices;

namespace NlsSweep.Cli.Running;

/// <summary>Turns the first Ctrl-C or SIGTERM into a request to stop. A later one ends the process at once.</summary>
/// <remarks>
/// SIGHUP is such a request too. It comes when a terminal closes on a job that was neither disowned nor started with nohup.
/// </remarks>
internal sealed class Interruption : IDisposable
{
    // A wrapper such as 'timeout' or 'dotnet run' passes on a signal that the whole process group also gets.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _requested = new();
    private readonly PosixSignalRegistration[] _registrations;
    private long _firstSignal;

    public Interruption() => _registrations = Array.ConvertAll(
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP], signal => PosixSignalRegistration.Create(signal, Handle));

    public CancellationToken Token => _requested.Token;

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext signal)
    {
        Interlocked.CompareExchange(ref _firstSignal, Stopwatch.GetTimestamp(), 0);
        signal.Cancel = signal.Signal == PosixSignal.SIGHUP || Stopwatch.GetElapsedTime(_firstSignal) < Echo;
        _requested.Cancel();
    }
}
