using System.Numerics;

namespace Wec.Host.Identification;

/// <summary>Rotor and float swinging against each other on a belt.</summary>
internal readonly record struct Resonance(double FrequencyHz, double DampingRatio)
{
    public Complex Pole => Math.Tau * FrequencyHz * new Complex(-DampingRatio, Math.Sqrt(1 - (DampingRatio * DampingRatio)));

    public Complex Response(Complex s)
    {
        double omega = Math.Tau * FrequencyHz;
        Complex belt = (2 * DampingRatio * omega * s) + (omega * omega);
        return belt / ((s * s) + belt);
    }
}

/// <summary>From a held command to the load cell, at unit gain: whole ticks of delay, a first-order lag, and a belt if there is one.</summary>
internal sealed class ForcePath
{
    /// <summary>The response to a step is 1 plus each weight times its pole to the power of the ticks since.</summary>
    private readonly (Complex Weight, Complex Pole)[] _modes;

    /// <param name="lagPole">The share of a step in the command that is still to come from the motor after one tick.</param>
    public ForcePath(double tickS, int delayTicks, double lagPole, Resonance? belt = null)
    {
        (TickS, DelayTicks, LagPole, Belt) = (tickS, delayTicks, Math.Clamp(lagPole, -0.9, 0.999), belt);
        if (belt is not { } resonance)
        {
            _modes = [(-1, LagPole)];
            return;
        }

        Complex s = resonance.Pole;
        Complex weight = -s / (new Complex(0, 2 * s.Imaginary) * (1 + (LagS * s)));
        Complex pole = Complex.Exp(s * tickS);
        _modes = [(LagS > 0 ? -resonance.Response(-1 / LagS) : 0, LagPole), (weight, pole), (Complex.Conjugate(weight), Complex.Conjugate(pole))];
    }

    public double TickS { get; }

    public int DelayTicks { get; }

    public double LagPole { get; }

    public Resonance? Belt { get; }

    public double LagS => LagOf(LagPole, TickS);

    public static double LagOf(double pole, double tickS) => pole > 0 ? -tickS / Math.Log(Math.Min(pole, 0.999)) : 0;

    public ForcePath With(Resonance? belt) => new(TickS, DelayTicks, LagPole, belt);

    /// <summary>The sampled force per newton of a sample's command, which was issued a tick before it. It is exact, aliases included.</summary>
    public Complex Sampled(double omegaRadPerS)
    {
        Complex back = Complex.FromPolarCoordinates(1, -omegaRadPerS * TickS);
        Complex sum = 0;
        foreach ((Complex weight, Complex pole) in _modes)
        {
            sum += weight * pole / (1 - (pole * back));
        }

        return (1 + ((1 - back) * sum)) * Complex.FromPolarCoordinates(1, -omegaRadPerS * TickS * DelayTicks);
    }

    /// <summary>The same for the force between the samples too, which is what moves the float.</summary>
    public Complex Felt(double omegaRadPerS)
    {
        double angle = omegaRadPerS * TickS;
        Complex hold = (Complex.FromPolarCoordinates(1, angle) - 1) / new Complex(0, angle);
        return hold / new Complex(1, omegaRadPerS * LagS) * (Belt?.Response(new Complex(0, omegaRadPerS)) ?? 1) * Complex.FromPolarCoordinates(1, -angle * DelayTicks);
    }

    /// <summary>The force at each sample, as if the first command had always stood.</summary>
    public double[] Follow(IReadOnlyList<double> commandsN)
    {
        var remaining = new Complex[_modes.Length];
        double[] forcesN = new double[commandsN.Count];
        for (int i = 0; i < forcesN.Length; i++)
        {
            forcesN[i] = commandsN[Math.Max(0, i - DelayTicks)];
            double stepN = forcesN[i] - commandsN[Math.Max(0, i - DelayTicks - 1)];
            for (int mode = 0; mode < _modes.Length; mode++)
            {
                remaining[mode] = _modes[mode].Pole * (remaining[mode] + stepN);
                forcesN[i] += (_modes[mode].Weight * remaining[mode]).Real;
            }
        }

        return forcesN;
    }
}
