using System.Runtime.InteropServices;

namespace NlsSweep.Cli.Running;

/// <summary>Lets the program work under 'ulimit -v', which counts addresses that are reserved and never used.</summary>
/// <remarks>
/// The runtime takes half of such a limit for its heap and a fifth for code. The rest would go to glibc, which reserves 64 MB for a
/// thread's own malloc arena and usually 8 MB for its stack. Without a limit both stay as they are.
/// </remarks>
internal static class AddressSpace
{
    // RLIMIT_AS on Linux, and glibc's M_ARENA_MAX.
    private const int AddressLimit = 9;
    private const int MostArenas = -8;

    // The runtime's threads have as much on Windows and macOS.
    private const nuint StackBytes = 1536 << 10;

    // More than a pthread_attr_t needs on any processor.
    private const int AttributeBytes = 128;

    /// <summary>Call it before any thread is started.</summary>
    public static void Economize()
    {
        if (OperatingSystem.IsLinux() && GetLimit(AddressLimit, out Limit limit) == 0 && limit.Soft != nuint.MaxValue)
        {
            try
            {
                ShrinkThreads();
            }
            catch (EntryPointNotFoundException)
            {
                // This C library is musl, which has no arenas.
            }
        }
    }

    private static void ShrinkThreads()
    {
        _ = SetMallocOption(MostArenas, 1);
        byte[] attributes = new byte[AttributeBytes];
        if (InitializeAttributes(attributes) == 0 && SetStackSize(attributes, StackBytes) == 0)
        {
            _ = SetDefaultAttributes(attributes);
        }
    }

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimit(int resource, out Limit limit);

    [DllImport("libc", EntryPoint = "mallopt")]
    private static extern int SetMallocOption(int option, int value);

    [DllImport("libc", EntryPoint = "pthread_attr_init")]
    private static extern int InitializeAttributes([In, Out] byte[] attributes);

    [DllImport("libc", EntryPoint = "pthread_attr_setstacksize")]
    private static extern int SetStackSize([In, Out] byte[] attributes, nuint bytes);

    [DllImport("libc", EntryPoint = "pthread_setattr_default_np")]
    private static extern int SetDefaultAttributes([In] byte[] attributes);

    private readonly record struct Limit(nuint Soft, nuint Hard);
}
