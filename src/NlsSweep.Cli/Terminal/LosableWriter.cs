using System.Text;
using Microsoft.Win32.SafeHandles;

namespace NlsSweep.Cli.Terminal;

/// <summary>A standard stream whose terminal may close while the work goes on. What cannot be shown is dropped.</summary>
/// <remarks>The runtime already drops what goes into a closed pipe, but a closed terminal makes each write throw.</remarks>
/// <param name="inner">The console's writer.</param>
/// <param name="isHarmless">Whether the work may go on after this failure.</param>
internal sealed class LosableWriter(TextWriter inner, Func<Exception, bool> isHarmless) : TextWriter
{
    // EIO, which a terminal gives once it has hung up.
    private const int InputOutputError = 5;

    public override Encoding Encoding => inner.Encoding;

    /// <summary>
    /// Progress and logs are never worth a sweep, even if their disk is full. But output that goes to a file is a result, and its loss
    /// stays an error.
    /// </summary>
    public static void GuardConsole()
    {
        Console.SetError(new LosableWriter(Console.Error, error => error is IOException or UnauthorizedAccessException));
        Console.SetOut(new LosableWriter(Console.Out, error => error is IOException { HResult: InputOutputError } && !OutputIsAFile()));
    }

    public override void Write(char value) => Try(() => inner.Write(value));

    public override void Write(char[] buffer, int index, int count) => Try(() => inner.Write(buffer, index, count));

    public override void Write(string? value) => Try(() => inner.Write(value));

    // One write for a line keeps it whole in a log that several processes share.
    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Flush() => Try(inner.Flush);

    private static bool OutputIsAFile()
    {
        using var output = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return output.CanSeek;
    }

    private void Try(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (isHarmless(error))
        {
            // The next write is tried too, since a full disk may have room again.
        }
    }
}
