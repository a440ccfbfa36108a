using System.Collections.Concurrent;
using static NlsSweep.Physics.Kernels.KernelBuilder;

namespace NlsSweep.Physics.Kernels;

/// <summary>The innermost part of an FFT, on the short blocks of rows that its passes leave.</summary>
/// <remarks>
/// For a line a block is a square, which is transformed down its rows and transposed, and then twiddled and transformed across what were
/// its lanes. Each half is a loop of its own. One loop for a whole convolution touches memory less, but is a tenth slower, since the
/// processor cannot overlap the blocks of so long a loop. The kernels that go backward take the real and imaginary parts swapped.
/// </remarks>
internal sealed unsafe class FftCore
{
    private static readonly ConcurrentDictionary<string, Kernel> Kernels = [];

    private readonly KernelBuilder _kernel;
    private readonly int _rows;
    private readonly Word _re;
    private readonly Word _im;
    private readonly Word _twiddles;
    private readonly Word _byRe;
    private readonly Word _byIm;

    private FftCore(string name, int lanes, int rows)
    {
        (_kernel, _rows) = (new KernelBuilder(name, lanes, typeof(Kernel)), rows);
        (_re, _im, _twiddles) = (_kernel.Parameter(0), _kernel.Parameter(1), _kernel.Parameter(3));
        (_byRe, _byIm) = (_kernel.Parameter(4), _kernel.Parameter(5));
    }

    /// <param name="re">The real parts.</param>
    /// <param name="im">The imaginary parts.</param>
    /// <param name="length">The doubles in each.</param>
    /// <param name="twiddles">For each row of a transposed square but the first, a vector of real parts and one of imaginary parts.</param>
    /// <param name="byRe">The multiplier's real parts, in the order of the spectrum.</param>
    /// <param name="byIm">Its imaginary parts.</param>
    public delegate void Kernel(double* re, double* im, nint length, double* twiddles, double* byRe, double* byIm);

    private int Lanes => _kernel.Lanes;

    public static Kernel SplitRows(int lanes) => OnSquares("SplitRows", lanes, core =>
    {
        ComplexRegister[] transposed = ComplexRegister.Transpose(Butterfly.Forward(lanes, core.Load));
        for (int row = 0; row < lanes; row++)
        {
            core.Store(row, transposed[row]);
        }
    });

    public static Kernel SplitLanes(int lanes) =>
        OnSquares("SplitLanes", lanes, core => new Butterfly(core.LoadTwiddled, core.Store).Write(lanes));

    public static Kernel SplitLanesAndMultiply(int lanes) => OnSquares("SplitLanesAndMultiply", lanes, core =>
        new Butterfly(core.LoadTwiddled, (row, value) => core.Store(row, value * core.LoadFactors(row))).Write(lanes));

    public static Kernel JoinLanes(int lanes) =>
        OnSquares("JoinLanes", lanes, core => new Butterfly(core.Load, core.StoreTwiddled).Write(lanes));

    public static Kernel JoinRows(int lanes) => OnSquares("JoinRows", lanes, core =>
    {
        ComplexRegister[] transposed = ComplexRegister.Transpose([.. Enumerable.Range(0, lanes).Select(core.Load)]);
        new Butterfly(row => transposed[row], core.Store).Write(lanes);
    });

    /// <summary>For a line in each lane, with one factor for each row. It needs no twiddles.</summary>
    public static Kernel ConvolveColumns(int lanes, int rows) => Written("ConvolveColumns", lanes, rows, 1, core =>
    {
        var spectrum = new ComplexRegister[rows];
        new Butterfly(core.Load, (row, value) => spectrum[row] = value * core.BroadcastFactor(row)).Write(rows);
        new Butterfly(row => spectrum[row].Swapped, (row, value) => core.Store(row, value.Swapped)).Write(rows);
    });

    private static Kernel OnSquares(string task, int lanes, Action<FftCore> writeBlock) => Written(task, lanes, lanes, lanes, writeBlock);

    private static Kernel Written(string task, int lanes, int rows, int factorsInRow, Action<FftCore> writeBlock) =>
        Kernels.GetOrAdd($"{task}{rows}x{lanes}", name => new FftCore(name, lanes, rows).WriteLoop(factorsInRow, writeBlock));

    private Kernel WriteLoop(int factorsInRow, Action<FftCore> writeBlock)
    {
        _kernel.Repeat(_re, _kernel.Pointer(_re, _kernel.Bytes(_kernel.Parameter(2))), () =>
        {
            writeBlock(this);
            _kernel.Advance(_re, _rows * Lanes);
            _kernel.Advance(_im, _rows * Lanes);
            _kernel.Advance(_twiddles, 2 * (_rows - 1) * Lanes);
            _kernel.Advance(_byRe, _rows * factorsInRow);
            _kernel.Advance(_byIm, _rows * factorsInRow);
        });
        return _kernel.Compile<Kernel>();
    }

    private ComplexRegister LoadTwiddled(int row) => Twiddled(Load(row), row);

    private void StoreTwiddled(int row, ComplexRegister value) => Store(row, Twiddled(value, row));

    private ComplexRegister Twiddled(ComplexRegister value, int row) => row == 0 ? value
        : value * new ComplexRegister(_kernel.Load(_twiddles[((2 * row) - 2) * Lanes]), _kernel.Load(_twiddles[((2 * row) - 1) * Lanes]));

    private ComplexRegister LoadFactors(int row) => new(_kernel.Load(_byRe[row * Lanes]), _kernel.Load(_byIm[row * Lanes]));

    private ComplexRegister BroadcastFactor(int row) => new(_kernel.Broadcast(_byRe[row]), _kernel.Broadcast(_byIm[row]));

    private ComplexRegister Load(int row) => new(_kernel.Load(_re[row * Lanes]), _kernel.Load(_im[row * Lanes]));

    private void Store(int row, ComplexRegister value)
    {
        _kernel.Store(_re[row * Lanes], value.Re);
        _kernel.Store(_im[row * Lanes], value.Im);
    }
}
