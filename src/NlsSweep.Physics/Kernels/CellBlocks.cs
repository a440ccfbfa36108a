namespace NlsSweep.Physics.Kernels;

/// <summary>Shares an operation on each cell of a large field among the <see cref="ThreadTeam"/>.</summary>
internal static class CellBlocks
{
    // Threads divide a field only at multiples of this, so a cell shares its vectors with the same cells however many they are.
    private const int Block = 1024;

    // A shorter field is not worth dividing, since such an operation takes a fifth as long as a transform and its inverse.
    private const int FewestCells = 4096;

    /// <summary>Changes the cells from one on. Any thread may call it.</summary>
    public delegate void Operation<in TState>(Span<double> re, Span<double> im, int first, TState state);

    public static void ForEach<TState>(ComplexField field, TState state, Operation<TState> operation)
    {
        if (field.Length < FewestCells)
        {
            operation(field.Re, field.Im, 0, state);
        }
        else
        {
            Divide(field, state, operation);
        }
    }

    private static void Divide<TState>(ComplexField field, TState state, Operation<TState> operation) =>
        ThreadTeam.For((field.Length + Block - 1) / Block, field.Length, share =>
        {
            Range cells = (share.Start * Block)..Math.Min(field.Length, share.End * Block);
            operation(field.Re[cells], field.Im[cells], cells.Start.Value, state);
        });
}
