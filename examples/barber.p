% Nobody shaves exactly those who do not shave themselves.
fof(no_barber,conjecture,
    ~ ? [B] :
      ! [X] : ( shaves(B,X) <=> ~ shaves(X,X) ) ).
