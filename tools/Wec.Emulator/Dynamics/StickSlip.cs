namespace Wec.Emulator.Dynamics;

/// <summary>The friction on one body, which starts at rest.</summary>
/// <param name="velocity">The place of the body's velocity in the state vector.</param>
/// <param name="force">That of its sliding friction.</param>
/// <param name="holdingN">The friction that it would take to keep the body from accelerating.</param>
internal sealed class StickSlip(FrictionSpec friction, int velocity, int force, Func<double[], double> holdingN)
{
    /// <summary>Of the friction. Its force cannot tell, since a body may stick and yet slide freely.</summary>
    private double _direction;

    public bool Stuck { get; private set; } = friction.BreakawayN > 0;

    public bool Changes(double[] state) => Stuck ? Math.Abs(holdingN(state)) > friction.BreakawayN : state[velocity] * _direction > 0;

    public void Halt(double[] state)
    {
        (state[velocity], state[force], _direction) = (0, 0, 0);
        Stuck = friction.BreakawayN > 0;
    }

    /// <summary>Whether anything changed.</summary>
    public bool Update(double[] state)
    {
        if (!Changes(state))
        {
            return false;
        }

        // The body has only just passed through rest, so it is judged there.
        double overshootMPerS = state[velocity];
        state[velocity] = 0;
        double neededN = holdingN(state);
        Stuck = Math.Abs(neededN) <= friction.BreakawayN;
        _direction = Math.CopySign(1, neededN);
        state[force] = _direction * friction.SlidingN;
        if (!Stuck && overshootMPerS * neededN < 0)
        {
            state[velocity] = overshootMPerS;
        }

        return true;
    }
}
