namespace NlsSweep.Physics.Observers;

/// <summary>Tells a soliton that is getting somewhere, however slowly, from one that rests or swings to and fro.</summary>
/// <param name="Mark">Where it was when it had last moved by a stride.</param>
/// <param name="MarkTime">When that was.</param>
/// <param name="Heading">That move.</param>
/// <param name="Turns">How often it has turned round.</param>
/// <param name="FirstTurn">When it first did.</param>
internal readonly record struct MotionHistory(SpaceVector Mark, double MarkTime, SpaceVector Heading, int Turns, double FirstTurn)
{
    // In units of the soliton's width and of 1/ω. A soliton may bounce in a well a few times, and still get away.
    private const double Stride = 0.1;
    private const double LongestRest = 750;
    private const double LongestSwing = 400;
    private const double LongestJourney = 1e5;
    private const int MostTurns = 6;

    public MotionHistory At(SpaceVector position, double time, double omega)
    {
        SpaceVector move = position - Mark;
        bool turned = move.Dot(Heading) < 0;
        return move.Length() * Math.Sqrt(omega) < Stride
            ? this
            : new MotionHistory(position, time, move, Turns + (turned ? 1 : 0), Turns == 0 ? time : FirstTurn);
    }

    public bool IsGettingNowhere(double time, double omega, bool isWithin) =>
        (time - MarkTime) * omega > LongestRest
        || time * omega > LongestJourney
        || (Turns >= MostTurns && (time - FirstTurn) * omega > (isWithin ? LongestSwing : 10 * LongestSwing));
}
