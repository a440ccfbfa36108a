namespace NlsSweep.Physics.Kernels;

/// <summary>Work space for each thread that gets a <see cref="Share"/> of a loop, made when it is first needed.</summary>
internal sealed class PerShare<T>(Func<T> make)
    where T : class
{
    private readonly T?[] _made = new T?[ThreadTeam.MostThreads];

    public T this[Share share] => _made[share.Index] ??= make();
}
