import WeakPB.Reductions.Covering
import WeakPB.Reductions.Samples
